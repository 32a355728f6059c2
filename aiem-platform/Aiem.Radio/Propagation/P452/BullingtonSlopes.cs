using System.Runtime.CompilerServices;

namespace Aiem.Radio.Propagation.P452;

/// <summary>
/// How far a profile reaches into the direct ray, which is all that Bullington's construction needs. It is fed each inner point's height
/// above the ray, so the slopes are relative to the ray's own, and nothing in it depends on frequency.
/// </summary>
internal struct BullingtonSlopes()
{
    /// <summary>In m/km: S_tim − S_tr. It is positive if the ray is blocked.</summary>
    public double FromTransmitter = double.NegativeInfinity;

    /// <summary>In m/km: S_rim + S_tr.</summary>
    public double FromReceiver = double.NegativeInfinity;

    // The greatest of h·|h| / (d1·d2), which rises with ν and takes no root.
    private double signedSquare = double.NegativeInfinity;

    public readonly bool IsLineOfSight => FromTransmitter <= 0;

    /// <param name="overNear">One over the distance from the transmitter, in km.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double heightM, double overNear, double overFar)
    {
        var near = heightM * overNear;
        var far = heightM * overFar;
        FromTransmitter = double.MaxNative(FromTransmitter, near);
        FromReceiver = double.MaxNative(FromReceiver, far);
        signedSquare = double.MaxNative(signedSquare, near * Math.Abs(far));
    }

    /// <summary>The Bullington loss (§ 4.2.1). The edge's ν is in a form that stays finite at grazing.</summary>
    public readonly double LossDb(double lengthKm, double wavelengthM)
    {
        var square = FromTransmitter < 0 ? signedSquare : Math.Max(0, FromTransmitter * FromReceiver);
        var nu = Math.CopySign(Math.Sqrt(0.002 * lengthKm * Math.Abs(square) / wavelengthM), square);
        var edgeDb = KnifeEdgeDb(nu);
        return edgeDb == 0 ? 0 : edgeDb + (1 - Math.Exp(-edgeDb / 6)) * (10 + 0.02 * lengthKm);
    }

    private static double KnifeEdgeDb(double nu) =>
        nu <= -0.78 ? 0 : 6.9 + 20 * Math.Log10(Math.Sqrt((nu - 0.1) * (nu - 0.1) + 1) + nu - 0.1);
}
