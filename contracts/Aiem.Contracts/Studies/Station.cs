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
