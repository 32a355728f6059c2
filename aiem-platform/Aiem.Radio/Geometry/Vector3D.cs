namespace Aiem.Radio.Geometry;

/// <summary>A vector in Earth-centred axes: x towards 0°N 0°E, y towards 0°N 90°E, z towards the north pole.</summary>
public readonly record struct Vector3D(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public double LatitudeDeg => double.RadiansToDegrees(Math.Atan2(Z, Math.Sqrt(X * X + Y * Y)));

    public double LongitudeDeg => double.RadiansToDegrees(Math.Atan2(Y, X));

    public static Vector3D operator +(Vector3D left, Vector3D right) => new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    public static Vector3D operator -(Vector3D left, Vector3D right) => new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

    public static Vector3D operator *(double scale, Vector3D vector) => new(scale * vector.X, scale * vector.Y, scale * vector.Z);

    public double Dot(Vector3D other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>Which cube of a grid holds this point.</summary>
    public (int X, int Y, int Z) Cube(double side) => ((int)Math.Floor(X / side), (int)Math.Floor(Y / side), (int)Math.Floor(Z / side));
}
