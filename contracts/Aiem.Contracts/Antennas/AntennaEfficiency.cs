namespace Aiem.Contracts;

public sealed record AntennaEfficiency
{
    /// <summary>The pattern's id.</summary>
    public required string Pattern { get; init; }

    public required double GainDbi { get; init; }

    public double? DiameterM { get; init; }

    /// <summary>Placed in one run, on average.</summary>
    public required double MeanLinks { get; init; }

    /// <summary>From run to run. Absent, like the interval, after a single run.</summary>
    public double? StandardDeviation { get; init; }

    /// <summary>The lower end of the mean's 95 % confidence interval.</summary>
    public double? LowLinks { get; init; }

    public double? HighLinks { get; init; }

    /// <summary>The share of the attempts that succeeded.</summary>
    public required double Efficiency { get; init; }

    /// <summary>Whether its efficiency is above the threshold.</summary>
    public required bool Acceptable { get; init; }
}
