using Aiem.Radio.Geometry;

namespace Aiem.Radio.Antennas;

/// <summary>The reference pattern of ITU-R F.699: the peaks of a dish's side lobes.</summary>
public sealed class F699Curve : GainCurve
{
    /// <summary>Below this the pattern has other formulas. The frequency matters in no other way.</summary>
    public const double MicrowaveFromMHz = 1000;

    /// <param name="diameterInWavelengths">If null, it follows from the gain.</param>
    public F699Curve(double gainDbi, double frequencyMHz, double? diameterInWavelengths = null)
    {
        var x = diameterInWavelengths ?? Math.Pow(10, (gainDbi - 7.7) / 20);
        var logX = Math.Log10(x);
        var firstSidelobeDbi = 2 + 15 * logX;

        GainDbi = gainDbi;
        DiameterInWavelengths = x;
        FirstSidelobeDbi = firstSidelobeDbi;
        MainLobeEndDeg = 20 / x * Math.Sqrt(Math.Max(0, gainDbi - firstSidelobeDbi));
        if (frequencyMHz < MicrowaveFromMHz)
        {
            FirstSidelobeEndDeg = 100 / x;
            SlopeAtOneDegreeDbi = 52 - 10 * logX;
            SlopeEndDeg = 144.5 * Math.Pow(x, -0.2);
            BackLobeDbi = -2 - 5 * logX;
        }
        else if (x > 100)
        {
            FirstSidelobeEndDeg = 15.85 * Math.Pow(x, -0.6);
            SlopeAtOneDegreeDbi = 32;
            SlopeEndDeg = 48;
            BackLobeDbi = -10;
        }
        else
        {
            FirstSidelobeEndDeg = 100 / x;
            SlopeAtOneDegreeDbi = 52 - 10 * logX;
            SlopeEndDeg = 48;
            BackLobeDbi = 10 - 10 * logX;
        }
    }

    public double GainDbi { get; }

    /// <summary>D/λ.</summary>
    public double DiameterInWavelengths { get; }

    /// <summary>φm.</summary>
    public double MainLobeEndDeg { get; }

    /// <summary>G1.</summary>
    public double FirstSidelobeDbi { get; }

    public double FirstSidelobeEndDeg { get; }

    /// <summary>Where the line that falls as 25 log φ stands at 1°.</summary>
    public double SlopeAtOneDegreeDbi { get; }

    public double SlopeEndDeg { get; }

    public double BackLobeDbi { get; }

    public double[] CornersDeg => [MainLobeEndDeg, FirstSidelobeEndDeg, SlopeEndDeg];

    public override double GainDb(double offAxisDeg)
    {
        var phi = Angles.Fold(offAxisDeg);
        double gainDbi;
        if (phi < MainLobeEndDeg)
        {
            var xPhi = DiameterInWavelengths * phi;
            gainDbi = GainDbi - 0.0025 * xPhi * xPhi;
        }
        else if (phi < FirstSidelobeEndDeg)
        {
            gainDbi = FirstSidelobeDbi;
        }
        else if (phi < SlopeEndDeg)
        {
            gainDbi = SlopeAtOneDegreeDbi - 25 * Math.Log10(phi);
        }
        else
        {
            gainDbi = BackLobeDbi;
        }

        return Math.Min(gainDbi - GainDbi, 0);
    }

    /// <summary>It only falls, but for the small steps up where the slope starts and ends.</summary>
    public override double HighestFromDb(double foldedDeg) =>
        Math.Max(GainDb(foldedDeg), Math.Max(GainDb(Math.Clamp(FirstSidelobeEndDeg, foldedDeg, 180)), GainDb(180)));
}
