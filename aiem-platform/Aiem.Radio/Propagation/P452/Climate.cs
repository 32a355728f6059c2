namespace Aiem.Radio.Propagation.P452;

/// <param name="DeltaN">The mean fall of refractivity in the lowest kilometre, in N-units. It is below 157.</param>
/// <param name="N0">The surface refractivity at sea level, in N-units.</param>
public sealed record Climate(Air Air, double DeltaN, double N0)
{
    public const double LowestMHz = 100;
    public const double HighestMHz = 50_000;

    /// <summary>The median effective radius of the Earth.</summary>
    public double RadiusKm { get; } = Geometry.Place.EarthRadiusKm * 157 / (157 - DeltaN);

    /// <summary>At which an object is seen over the curved Earth.</summary>
    public double ElevationRad(double riseM, double distanceKm) => Math.Atan(riseM / (1000 * distanceKm) - distanceKm / (2 * RadiusKm));
}
