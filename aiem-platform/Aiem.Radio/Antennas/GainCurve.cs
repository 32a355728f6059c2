namespace Aiem.Radio.Antennas;

/// <summary>An antenna's gain relative to boresight, by direction.</summary>
public abstract class GainCurve
{
    /// <param name="offAxisDeg">Clockwise from boresight, in [0°, 360°).</param>
    public abstract double GainDb(double offAxisDeg);

    /// <summary>The most that it reaches anywhere from this far off boresight to the back, on either side.</summary>
    /// <param name="foldedDeg">In [0°, 180°].</param>
    public abstract double HighestFromDb(double foldedDeg);
}

/// <summary>Stands in for a cross-polar curve that is not known: the co-polar one, but at least the XPD down.</summary>
public sealed class AssumedCrossCurve(GainCurve co, double crossPolarDb) : GainCurve
{
    public GainCurve Co => co;

    public double CrossPolarDb => crossPolarDb;

    public override double GainDb(double offAxisDeg) => Math.Min(co.GainDb(offAxisDeg), -crossPolarDb);

    public override double HighestFromDb(double foldedDeg) => Math.Min(co.HighestFromDb(foldedDeg), -crossPolarDb);
}

/// <summary>The higher of two curves in each direction.</summary>
public sealed class HigherCurve(GainCurve first, GainCurve second) : GainCurve
{
    public override double GainDb(double offAxisDeg) => Math.Max(first.GainDb(offAxisDeg), second.GainDb(offAxisDeg));

    public override double HighestFromDb(double foldedDeg) => Math.Max(first.HighestFromDb(foldedDeg), second.HighestFromDb(foldedDeg));
}
