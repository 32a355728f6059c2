using System.Numerics;
using System.Runtime.CompilerServices;

namespace Aiem.Radio.Kernel;

/// <summary>Arithmetic on as many numbers at once as the processor's vectors hold.</summary>
internal static class Lanes
{
    private const double TanOf22Point5Deg = 0.41421356237309503;

    public static int Count => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double At(ref Vector<double> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector<double>, double>(ref vector), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Of(double value) => new(value);

    /// <summary>A mask of the lanes in which two values are within so much of each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<long> Near(Vector<double> left, Vector<double> right, Vector<double> within) =>
        Vector.LessThan(Vector.Abs(left - right), within);

    /// <summary>The smaller of the two, or NaN where the value is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> AtMost(Vector<double> value, Vector<double> ceiling) =>
        Vector.ConditionalSelect(Vector.GreaterThan(value, ceiling), ceiling, value);

    /// <summary>e to a power between −700 and 0, within a share of 1e-9, in a fraction of the time that the framework's last digits take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> exponent)
    {
        // Adding 1.5 × 2⁵² rounds to a whole number of doublings, and leaves that number in the low bits.
        const double Rounder = 6755399441055744;
        const double Ln2 = 0.6931471805599453;
        var shifted = Vector.MultiplyAddEstimate(exponent, Of(1 / Ln2), Of(Rounder));
        var rest = Vector.MultiplyAddEstimate(shifted - Of(Rounder), Of(-Ln2), exponent);

        var series = Of(1.0 / 40320);
        series = Vector.MultiplyAddEstimate(series, rest, Of(1.0 / 5040));
        series = Vector.MultiplyAddEstimate(series, rest, Of(1.0 / 720));
        series = Vector.MultiplyAddEstimate(series, rest, Of(1.0 / 120));
        series = Vector.MultiplyAddEstimate(series, rest, Of(1.0 / 24));
        series = Vector.MultiplyAddEstimate(series, rest, Of(1.0 / 6));
        series = Vector.MultiplyAddEstimate(series, rest, Of(1.0 / 2));
        series = Vector.MultiplyAddEstimate(series, rest, Of(1));
        series = Vector.MultiplyAddEstimate(series, rest, Of(1));
        return series * Vector.AsVectorDouble((Vector.AsVectorInt64(shifted) + new Vector<long>(1023)) << 52);
    }

    /// <summary>The angle from boresight, in [−180°, 180°] and within 2e-9°, of a direction that goes so far ahead and so far aside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> SignedAngleDeg(Vector<double> ahead, Vector<double> aside)
    {
        // Reflected into the first octant, and turned by 45° if that brings it nearer to the axis.
        var x = Vector.Abs(ahead);
        var y = Vector.Abs(aside);
        var small = Vector.MinNative(x, y);
        var large = Vector.MaxNative(x, y);
        var turned = Vector.AsVectorDouble(Vector.GreaterThan(small, large * TanOf22Point5Deg));
        var t = (small - (large & turned)) / (large + (small & turned));

        // atan(t) / t in degrees, interpolated at the Chebyshev nodes of t² in [0, tan² 22.5°].
        var s = t * t;
        var series = Of(2.6971118123351743);
        series = Vector.MultiplyAddEstimate(series, s, Of(-4.845041631702377));
        series = Vector.MultiplyAddEstimate(series, s, Of(6.325734364792569));
        series = Vector.MultiplyAddEstimate(series, s, Of(-8.182747614145027));
        series = Vector.MultiplyAddEstimate(series, s, Of(11.45908935732218));
        series = Vector.MultiplyAddEstimate(series, s, Of(-19.098592463009773));
        series = Vector.MultiplyAddEstimate(series, s, Of(57.295779511844664));

        var angle = Vector.MultiplyAddEstimate(series, t, Of(45) & turned);
        angle = Vector.ConditionalSelect(Vector.GreaterThan(y, x), Of(90) - angle, angle);
        return Vector.CopySign(Vector.ConditionalSelect(Vector.LessThan(ahead, Vector<double>.Zero), Of(180) - angle, angle), aside);
    }
}
