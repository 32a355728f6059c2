using Aiem.Radio.Geometry;

namespace Aiem.Radio.Antennas;

/// <summary>An antenna's gain relative to boresight, by direction.</summary>
public abstract class GainCurve
{
    /// <param name="offAxisDeg">Clockwise from boresight, in [0°, 360°).</param>
    public abstract double GainDb(double offAxisDeg);
}

/// <summary>A curve given as points, linear in decibels between them.</summary>
public sealed class TabulatedCurve(IReadOnlyList<CurvePoint> points) : GainCurve
{
    private readonly Polyline line = new(points.Select(point => (point.AngleDeg, point.GainDb)));
    private readonly bool symmetric = points[^1].AngleDeg <= 180;

    public override double GainDb(double offAxisDeg) => line.At(symmetric ? Angles.Fold(offAxisDeg) : offAxisDeg);
}

/// <summary>Stands in for a cross-polar curve that is not known: the co-polar one, but at least the XPD down.</summary>
public sealed class AssumedCrossCurve(GainCurve co, double crossPolarDb) : GainCurve
{
    public override double GainDb(double offAxisDeg) => Math.Min(co.GainDb(offAxisDeg), -crossPolarDb);
}
