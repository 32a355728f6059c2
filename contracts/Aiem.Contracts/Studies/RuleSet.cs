using System.Text.Json.Serialization;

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

[JsonConverter(typeof(CamelCaseEnumConverter<AnalysisMethod>))]
public enum AnalysisMethod
{
    FreeSpace,
    Classic,
    P452,
}

/// <summary>[frequency offset in MHz, limit in dBm for the same polarization, limit in dBm for the opposite one]</summary>
[JsonConverter(typeof(NumberRowConverter<FarFieldLimit>))]
public readonly record struct FarFieldLimit(double OffsetMHz, double SamePolarizationDbm, double OppositePolarizationDbm)
    : INumberRow<FarFieldLimit>
{
    public static int Width => 3;

    public static FarFieldLimit From(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1], numbers[2]);

    public double[] ToArray() => [OffsetMHz, SamePolarizationDbm, OppositePolarizationDbm];
}

/// <summary>[frequency offset in MHz, limit in dBm]</summary>
[JsonConverter(typeof(NumberRowConverter<SameTowerLimit>))]
public readonly record struct SameTowerLimit(double OffsetMHz, double LimitDbm) : INumberRow<SameTowerLimit>
{
    public static int Width => 2;

    public static SameTowerLimit From(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1]);

    public double[] ToArray() => [OffsetMHz, LimitDbm];
}
