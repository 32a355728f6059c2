namespace Aiem.Contracts;

/// <summary>How many links fit in an area with each of some antennas.</summary>
public sealed record EfficiencyReport
{
    public required EfficiencyScenario Scenario { get; init; }

    /// <summary>How many real links each run started from.</summary>
    public required int ExistingLinks { get; init; }

    /// <summary>Midway between the least and the greatest efficiency.</summary>
    public required double Threshold { get; init; }

    public required IReadOnlyList<AntennaEfficiency> Antennas { get; init; }

    public required IReadOnlyList<string> Assumptions { get; init; }
}
