namespace Aiem.Contracts;

/// <summary>One end of a link. Its antenna points at the other end.</summary>
public sealed record Station
{
    public string? Site { get; init; }

    /// <summary>-90 to 90, north positive.</summary>
    public required double LatitudeDeg { get; init; }

    /// <summary>-180 to 180, east positive.</summary>
    public required double LongitudeDeg { get; init; }

    /// <summary>Above sea level.</summary>
    public double? GroundElevationM { get; init; }

    /// <summary>Above the ground.</summary>
    public double? AntennaHeightM { get; init; }

    /// <summary>Absent, with the power, at the receiving end of a one-way link.</summary>
    public double? TxFrequencyMHz { get; init; }

    public double? TxPowerDbm { get; init; }

    /// <summary>Between radio and antenna, in both directions. 0 if absent.</summary>
    public double? LineLossDb { get; init; }

    /// <summary>The equipment's model, by which a rule set's T/I curves find it.</summary>
    public string? Radio { get; init; }

    public required Antenna Antenna { get; init; }

    public Receiver? Receiver { get; init; }
}

public sealed record Antenna
{
    /// <summary>On boresight.</summary>
    public required double GainDbi { get; init; }

    /// <summary>The id of its radiation pattern.</summary>
    public string? Pattern { get; init; }

    public string? Model { get; init; }

    /// <summary>Cross-polar discrimination (XPD), 0 or more.</summary>
    public double? CrossPolarDb { get; init; }

    /// <summary>Front-to-back ratio, 0 or more.</summary>
    public double? FrontToBackDb { get; init; }
}

/// <summary>The figures from which the free-space method derives a receiver's limit.</summary>
public sealed record Receiver
{
    public double? NoiseFigureDb { get; init; }

    public double? ThresholdDbm { get; init; }

    /// <summary>T/I: how far under the threshold an interferer costs 1 dB of it.</summary>
    public double? ThresholdToInterferenceDb { get; init; }
}
