namespace Aiem.Contracts;

/// <summary>The scenario in which antennas are compared.</summary>
public sealed record EfficiencyScenario
{
    public double FrequencyMHz { get; init; } = 2400;

    /// <summary>Of the square in which the middles of the new links lie.</summary>
    public double SideKm { get; init; } = 20;

    public double HopKm { get; init; } = 5;

    /// <summary>The transmitter's power plus the antenna's gain, so that a larger antenna gets less power.</summary>
    public double PowerAndGainDbm { get; init; } = 54;

    /// <summary>Of the feeder, the filters and the connectors, at each end.</summary>
    public double LineLossDb { get; init; } = 3;

    /// <summary>The most interference that a new receiver may get from one transmitter.</summary>
    public double LimitDbm { get; init; } = -80;

    /// <summary>It matters only towards the links that are there already.</summary>
    public double BandwidthMHz { get; init; } = 2;

    public int Attempts { get; init; } = 1000;

    public int Runs { get; init; } = 100;

    public int Seed { get; init; } = 1;
}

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
