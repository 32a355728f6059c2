namespace Aiem.Radio.Antennas;

/// <summary>Stands in for a cross-polar curve that is not known: the co-polar one, but at least the XPD down.</summary>
public sealed class AssumedCrossCurve(GainCurve co, double crossPolarDb) : GainCurve
{
    public GainCurve Co => co;

    public double CrossPolarDb => crossPolarDb;

    public override double GainDb(double offAxisDeg) => Math.Min(co.GainDb(offAxisDeg), -crossPolarDb);

    public override double HighestFromDb(double foldedDeg) => Math.Min(co.HighestFromDb(foldedDeg), -crossPolarDb);
}
