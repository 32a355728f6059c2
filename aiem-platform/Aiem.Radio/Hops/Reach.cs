namespace Aiem.Radio.Hops;

/// <summary>A bound on where the other party to a case can be. It may be too wide, and never too narrow.</summary>
/// <param name="OwnOffsetMHz">How far off tune the other party can be, if its bandwidth is nil.</param>
/// <param name="OffsetPerBandwidth">How much further, for each megahertz of its bandwidth.</param>
public readonly record struct Reach(double DistanceKm, double OwnOffsetMHz, double OffsetPerBandwidth)
{
    public static Reach Everywhere => new(double.PositiveInfinity, double.PositiveInfinity, 0);

    public double OffsetMHz(double otherBandwidthMHz) => OwnOffsetMHz + OffsetPerBandwidth * otherBandwidthMHz;
}
