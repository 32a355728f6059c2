namespace Aiem.Contracts;

/// <summary>One model's answer.</summary>
public sealed record Outage
{
    public required string Model { get; init; }

    /// <summary>Whether it is the one that counts for availability.</summary>
    public required bool Counts { get; init; }

    /// <summary>Of a year.</summary>
    public required double Percent { get; init; }

    /// <summary>Set if the true outage is above or below the figure, which is then the end of the model's range.</summary>
    public Beyond? Beyond { get; init; }

    public required double SPerYear { get; init; }

    /// <summary>Multipath only.</summary>
    public double? WorstMonthPercent { get; init; }

    /// <summary>Multipath only: what diversity divided it by.</summary>
    public double? DiversityImprovement { get; init; }

    /// <summary>Rain only: the attenuation that is exceeded for 0.01 % of the year.</summary>
    public double? Attenuation001Db { get; init; }

    /// <summary>Crane only: the rate that uses up the margin.</summary>
    public double? RainRateAtMarginMmPerH { get; init; }
}
