using System.Numerics;
using System.Runtime.CompilerServices;
using Aiem.Radio.Geometry;

namespace Aiem.Radio.Kernel;

/// <summary>A vector in space for each lane.</summary>
internal struct VectorLanes(Vector<double> x, Vector<double> y, Vector<double> z)
{
    private Vector<double> x = x;
    private Vector<double> y = y;
    private Vector<double> z = z;

    public static VectorLanes Of(Vector3D vector) => new(Lanes.Of(vector.X), Lanes.Of(vector.Y), Lanes.Of(vector.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static VectorLanes operator -(in VectorLanes left, in VectorLanes right) =>
        new(left.x - right.x, left.y - right.y, left.z - right.z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Dot(in VectorLanes other) =>
        Vector.MultiplyAddEstimate(x, other.x, Vector.MultiplyAddEstimate(y, other.y, z * other.z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int lane, Vector3D vector)
    {
        Lanes.At(ref x, lane) = vector.X;
        Lanes.At(ref y, lane) = vector.Y;
        Lanes.At(ref z, lane) = vector.Z;
    }
}
