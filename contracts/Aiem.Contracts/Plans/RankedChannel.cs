namespace Aiem.Contracts;

public sealed record RankedChannel
{
    public double? ATxFrequencyMHz { get; init; }

    public double? BTxFrequencyMHz { get; init; }

    public required Polarization Polarization { get; init; }

    /// <summary>Whether it is what the link has now.</summary>
    public required bool Current { get; init; }

    /// <summary>Whether the link would cause no harm there, with every case known.</summary>
    public required bool Clean { get; init; }

    /// <summary>The least over the link's cases and its own aggregates, and over others' that it harms. Absent with no case.</summary>
    public double? WorstMarginDb { get; init; }

    /// <summary>The receiver that has that margin.</summary>
    public string? Victim { get; init; }

    /// <summary>The transmitter most to blame for it.</summary>
    public string? Culprit { get; init; }

    public IReadOnlyList<NotEvaluated> NotEvaluated { get; init; } = [];
}
