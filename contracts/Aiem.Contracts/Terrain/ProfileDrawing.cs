namespace Aiem.Contracts;

/// <summary>A profile, thinned out to a few hundred points. Every list has a figure for each distance, and heights are above sea level.</summary>
public sealed record ProfileDrawing
{
    public required IReadOnlyList<double> DistancesKm { get; init; }

    public required IReadOnlyList<double> GroundM { get; init; }

    /// <summary>Trees and buildings, above the ground.</summary>
    public IReadOnlyList<double>? ClutterM { get; init; }

    /// <summary>The straight line between the antennas.</summary>
    public required IReadOnlyList<double> RayM { get; init; }

    /// <summary>Of the first zone, around the ray.</summary>
    public required IReadOnlyList<double> FresnelRadiusM { get; init; }

    /// <summary>To be added to the ground. The median k comes first.</summary>
    public required IReadOnlyList<EarthBulge> Bulges { get; init; }
}
