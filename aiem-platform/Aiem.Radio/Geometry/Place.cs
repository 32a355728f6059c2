namespace Aiem.Radio.Geometry;

/// <summary>A point on a spherical Earth. It is held as vectors, so no meridian, equator or pole is a special case.</summary>
public readonly struct Place
{
    public const double EarthRadiusKm = 6371;

    public Place(double latitudeDeg, double longitudeDeg)
    {
        var (sinLatitude, cosLatitude) = Math.SinCos(double.DegreesToRadians(latitudeDeg));
        var (sinLongitude, cosLongitude) = Math.SinCos(double.DegreesToRadians(longitudeDeg));
        Up = new(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
        North = new(-sinLatitude * cosLongitude, -sinLatitude * sinLongitude, cosLatitude);
        East = new(-sinLongitude, cosLongitude, 0);
    }

    /// <summary>The unit vector from the Earth's centre.</summary>
    public Vector3D Up { get; }

    public Vector3D North { get; }

    public Vector3D East { get; }

    /// <summary>Along the great circle. This form keeps its precision from a metre to the antipode.</summary>
    public static double DistanceKm(Vector3D first, Vector3D second) =>
        2 * EarthRadiusKm * Math.Atan2((second - first).Length, (second + first).Length);

    /// <summary>Whether two points are less than this far apart. Most show that they are not by their chord alone.</summary>
    public static bool AreWithin(double distanceKm, Vector3D first, Vector3D second)
    {
        var chord = second - first;
        return chord.Dot(chord) * EarthRadiusKm * EarthRadiusKm <= distanceKm * distanceKm
            && (first == second || DistanceKm(first, second) < distanceKm);
    }

    /// <summary>The straight line under so much of a great circle, in Earth radii.</summary>
    public static double ChordOf(double distanceKm) => 2 * Math.Sin(Math.Min(distanceKm / EarthRadiusKm, Math.PI) / 2);

    public double DistanceKmTo(in Place other) => DistanceKm(Up, other.Up);

    /// <summary>Where the great circle that starts on this bearing has come to.</summary>
    public Vector3D Towards(double bearingDeg, double distanceKm)
    {
        var (east, north) = double.SinCosPi(bearingDeg / 180);
        var (along, up) = Math.SinCos(distanceKm / EarthRadiusKm);
        return up * Up + along * (north * North + east * East);
    }

    /// <summary>The initial bearing, clockwise from north, in [0°, 360°).</summary>
    public double BearingDegTo(in Place other)
    {
        var chord = other.Up - Up;
        return Angles.Normalize(double.RadiansToDegrees(Math.Atan2(chord.Dot(East), chord.Dot(North))));
    }
}
