namespace Aiem.Contracts;

/// <param name="HeightM">Of the ground, above sea level.</param>
/// <param name="ClutterM">Above the ground.</param>
public readonly record struct ProfilePoint(double DistanceKm, double HeightM, double ClutterM, RadioZone Zone);
