namespace Aiem.Contracts;

/// <summary>Where the ground, taken as smooth, reflects one antenna into the other at the median k.</summary>
/// <param name="Shielded">Whether the terrain hides it from an antenna.</param>
public sealed record ReflectionPoint(double DistanceKm, double GrazingAngleMrad, bool OnWater, bool Shielded);
