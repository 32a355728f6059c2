namespace Aiem.Contracts;

/// <summary>Every figure that the p452 method adds to those of free space, with its default.</summary>
public sealed record P452Settings
{
    public const double LeastPercent = 0.001;
    public const double MostPercent = 50;

    /// <summary>ΔN: the mean fall of refractivity in the lowest kilometre, in N-units.</summary>
    public double DeltaN { get; init; } = 45;

    /// <summary>The surface refractivity at sea level, in N-units.</summary>
    public double N0 { get; init; } = 325;

    /// <summary>Of the dry air.</summary>
    public double PressureHPa { get; init; } = 1013;

    public double TemperatureC { get; init; } = 15;

    /// <summary>The level that is exceeded for this much of the year is held against the single-entry limit, and summed.</summary>
    public double LongTermPercent { get; init; } = 20;

    /// <summary>The level that is exceeded for this much of the year is held against the unfaded carrier minus T/I.</summary>
    public double ShortTermPercent { get; init; } = 0.01;

    /// <summary>Of the trees and buildings on all land.</summary>
    public double ClutterHeightM { get; init; }

    /// <summary>The terrain is not read for a case that has this margin over any ground. It changes no verdict.</summary>
    public double ScreeningMarginDb { get; init; } = 20;

    /// <summary>Between the points of a profile. If absent, the terrain's own spacing, and 30 m at least.</summary>
    public double? ProfileStepM { get; init; }

    /// <summary>Seas and large lakes. If absent, a run of height 0 over 1 km long is sea.</summary>
    public IReadOnlyList<WaterOutline>? Water { get; init; }
}
