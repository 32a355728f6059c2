using Aiem.Radio.Geometry;

namespace Aiem.Radio.Antennas;

/// <summary>The reference pattern of ITU-R F.1245: the mean of a dish's side lobes, where F.699 gives their peaks.</summary>
/// <param name="peaks">The same dish by F.699, whose main lobe it shares.</param>
public sealed class F1245Curve(F699Curve peaks)
{
    public const double LowestMHz = 1000;
    private const double SlopeEndDeg = 48;

    private readonly double x = peaks.DiameterInWavelengths;

    public double[] CornersDeg => [peaks.MainLobeEndDeg, FirstSidelobeEndDeg, SlopeEndDeg];

    private double FirstSidelobeEndDeg => x > 100 ? 12.02 * Math.Pow(x, -0.6) : 0;

    /// <summary>Relative to boresight.</summary>
    public double GainDb(double offAxisDeg)
    {
        var phi = Angles.Fold(offAxisDeg);
        if (phi < peaks.MainLobeEndDeg)
        {
            return peaks.GainDb(phi);
        }

        return Math.Min(SidelobeDbi(phi) - peaks.GainDbi, 0);
    }

    private double SidelobeDbi(double phi)
    {
        if (phi < FirstSidelobeEndDeg)
        {
            return peaks.FirstSidelobeDbi;
        }

        if (phi < SlopeEndDeg)
        {
            var atOneDegreeDbi = x > 100 ? 29 : 39 - 5 * Math.Log10(x);
            return atOneDegreeDbi - 25 * Math.Log10(phi);
        }

        return x > 100 ? -13 : -3 - 5 * Math.Log10(x);
    }
}
