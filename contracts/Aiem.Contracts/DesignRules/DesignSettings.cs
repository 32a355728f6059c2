namespace Aiem.Contracts;

/// <summary>What the design of a hop needs beyond the link. For a figure that is absent, a worksheet says what it assumed.</summary>
public sealed record DesignSettings
{
    /// <summary>For each direction, over a year.</summary>
    public double? ObjectivePercent { get; init; }

    /// <summary>All must hold. The first one's k is the median, which the budget uses.</summary>
    public IReadOnlyList<ClearanceRule>? Clearance { get; init; }

    /// <summary>Trees and buildings on all land, with any allowance for growth.</summary>
    public double? ObstacleHeightM { get; init; }

    public GasModel? GasModel { get; init; }

    /// <summary>Of the dry air.</summary>
    public double? PressureHPa { get; init; }

    /// <summary>The annual mean.</summary>
    public double? TemperatureC { get; init; }

    public double? WaterVapourGPerM3 { get; init; }

    /// <summary>An allowance for misalignment and ageing.</summary>
    public double? FieldMarginDb { get; init; }

    /// <summary>How far over its noise a receiver's threshold is, if it states none.</summary>
    public double? CarrierToNoiseDb { get; init; }

    /// <summary>For Eb/N0.</summary>
    public double? BitRateMbitPerS { get; init; }

    /// <summary>The radio's margin against selective fading. If absent, only flat fading counts.</summary>
    public double? DispersiveFadeMarginDb { get; init; }

    /// <summary>From 0.5 on a good path to 9 on an extreme one.</summary>
    public double? DispersiveOccurrenceFactor { get; init; }

    /// <summary>The one that counts for availability.</summary>
    public MultipathModel? MultipathModel { get; init; }

    /// <summary>P.530's dN1: the gradient of the lowest 65 m that is not exceeded for 1 % of the year.</summary>
    public double? RefractivityGradientNPerKm { get; init; }

    /// <summary>P.530's sa: the standard deviation of the heights in a square of 110 km. If absent, its quick method is used.</summary>
    public double? AreaRoughnessM { get; init; }

    /// <summary>For Vigants-Barnett and TSB 10-F: 0.25 in dry mountains, 1 on average, 4 on a coast.</summary>
    public double? ClimateFactor { get; init; }

    /// <summary>P.530-7's pL: for how much of the worst month the gradient is under −100 N-units/km.</summary>
    public double? SteepGradientPercent { get; init; }

    /// <summary>P.530-7's C0 − Clon, for the terrain and the continent.</summary>
    public double? GeoclimaticCorrectionDb { get; init; }

    /// <summary>The one that counts for availability.</summary>
    public RainModel? RainModel { get; init; }

    public RainCoefficientSet? RainCoefficients { get; init; }

    /// <summary>Exceeded for 0.01 % of the year. It wins over a zone.</summary>
    public double? RainRateMmPerH { get; init; }

    /// <summary>A zone of ITU-R P.837-1, from A to Q.</summary>
    public string? RainZone { get; init; }

    /// <summary>The region's rates for Crane's model, by rising rate.</summary>
    public IReadOnlyList<RainRate>? RainRates { get; init; }

    /// <summary>The vertical spacing of a second receiving antenna.</summary>
    public double? SpaceDiversityM { get; init; }

    /// <summary>How much less gain that antenna has.</summary>
    public double? DiversityGainDifferenceDb { get; init; }

    /// <summary>The spacing of a protection channel.</summary>
    public double? FrequencyDiversityMHz { get; init; }

    /// <summary>One terminal's mean time between failures. With the next, equipment counts for availability.</summary>
    public double? TerminalMtbfH { get; init; }

    /// <summary>The mean time to restore.</summary>
    public double? MttrH { get; init; }

    public PassiveRepeater? Repeater { get; init; }
}
