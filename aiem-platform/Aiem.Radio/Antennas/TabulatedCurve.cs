using Aiem.Radio.Geometry;

namespace Aiem.Radio.Antennas;

/// <summary>A curve given as points, linear in decibels between them.</summary>
public sealed class TabulatedCurve(IReadOnlyList<CurvePoint> points) : GainCurve
{
    private readonly Polyline line = new(points.Select(point => (point.AngleDeg, point.GainDb)));
    private readonly bool symmetric = points[^1].AngleDeg <= 180;

    public override double GainDb(double offAxisDeg) => line.At(symmetric ? Angles.Fold(offAxisDeg) : offAxisDeg);

    public override double HighestFromDb(double foldedDeg) => line.HighestBetween(foldedDeg, symmetric ? 180 : 360 - foldedDeg);

    /// <summary>Where it bends or steps, all the way round, in no particular order.</summary>
    public IEnumerable<double> CornersDeg() =>
        points.Select(point => point.AngleDeg).Concat(symmetric ? points.Select(point => 360 - point.AngleDeg) : []);
}
