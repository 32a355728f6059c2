namespace Aiem.Radio.Geometry;

/// <summary>A point on a spherical Earth. It is held as vectors, so no meridian, equator or pole is a special case.</summary>
public sealed class Place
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
    public double DistanceKmTo(Place other) => 2 * EarthRadiusKm * Math.Atan2((other.Up - Up).Length, (other.Up + Up).Length);

    /// <summary>The initial bearing, clockwise from north, in [0°, 360°).</summary>
    public double BearingDegTo(Place other)
    {
        var chord = other.Up - Up;
        return Angles.Normalize(double.RadiansToDegrees(Math.Atan2(chord.Dot(East), chord.Dot(North))));
    }
}
