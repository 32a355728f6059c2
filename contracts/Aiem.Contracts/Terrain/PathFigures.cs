namespace Aiem.Contracts;

/// <summary>What P.452 makes of a profile.</summary>
public sealed record PathFigures
{
    public required double LengthKm { get; init; }

    /// <summary>Over the bare ground, in median refraction.</summary>
    public required bool LineOfSight { get; init; }

    public required double EffectiveEarthRadiusKm { get; init; }

    public required double AngularDistanceMrad { get; init; }

    public required double RoughnessM { get; init; }

    public required double SeaFraction { get; init; }

    public required double LongestLandKm { get; init; }

    public required double LongestInlandKm { get; init; }

    /// <summary>β0.</summary>
    public required double AnomalousPercent { get; init; }

    public required PathEndFigures Transmitter { get; init; }

    public required PathEndFigures Receiver { get; init; }
}
