namespace Aiem.Contracts;

/// <summary>A flat reflector, which has an area, or two antennas back to back, which have a gain.</summary>
public sealed record PassiveRepeater
{
    public required double LatitudeDeg { get; init; }

    public required double LongitudeDeg { get; init; }

    public double? GroundElevationM { get; init; }

    public required double AntennaHeightM { get; init; }

    public double? AreaM2 { get; init; }

    /// <summary>Of each antenna.</summary>
    public double? GainDbi { get; init; }

    /// <summary>In the guide between them, or in the reflector's surface.</summary>
    public double? LossDb { get; init; }
}
