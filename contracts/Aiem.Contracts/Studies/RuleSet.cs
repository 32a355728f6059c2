namespace Aiem.Contracts;

/// <summary>How interference is computed, and how much of it is allowed.</summary>
public sealed record RuleSet
{
    /// <summary>What holds where no rules are given.</summary>
    public static RuleSet Default { get; } = new();

    public AnalysisMethod Method { get; init; } = AnalysisMethod.FreeSpace;

    /// <summary>Classic method: the limits for stations 30 m or more apart, by rising frequency offset.</summary>
    public IReadOnlyList<FarFieldLimit>? FarField { get; init; }

    /// <summary>Classic method: the limits for stations under 30 m apart, by rising frequency offset.</summary>
    public IReadOnlyList<SameTowerLimit>? SameTower { get; init; }

    /// <summary>Free-space and p452 methods: the figures that differ from the defaults.</summary>
    public FreeSpaceSettings? FreeSpace { get; init; }

    /// <summary>The p452 method: its own figures that differ from the defaults.</summary>
    public P452Settings? P452 { get; init; }

    /// <summary>What stands in for a missing pattern, and which antennas a grant accepts.</summary>
    public AntennaRules? Antennas { get; init; }

    /// <summary>The climate and the objectives of every worksheet. No verdict on interference depends on them.</summary>
    public DesignSettings? Design { get; init; }
}
