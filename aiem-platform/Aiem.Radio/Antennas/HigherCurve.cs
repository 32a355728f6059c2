namespace Aiem.Radio.Antennas;

/// <summary>The higher of two curves in each direction.</summary>
public sealed class HigherCurve(GainCurve first, GainCurve second) : GainCurve
{
    public override double GainDb(double offAxisDeg) => Math.Max(first.GainDb(offAxisDeg), second.GainDb(offAxisDeg));

    public override double HighestFromDb(double foldedDeg) => Math.Max(first.HighestFromDb(foldedDeg), second.HighestFromDb(foldedDeg));
}
