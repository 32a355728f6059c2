namespace Aiem.Radio.Propagation.P452;

/// <summary>
/// A loss that P.452 never goes under, over any terrain, at one frequency and percentage. docs/terrain.md has the proof. Free space is no
/// such bound, since focusing and troposcatter can both do better.
/// </summary>
public readonly struct LossBound
{
    /// <summary>β0 is 0.327 at its least: far inland, beyond 70° of latitude.</summary>
    private const double MinAnomalousPercent = 0.32;

    /// <summary>Covers rounding, the slight error of the inverse normal at 50 %, and a troposcatter that is too weak to be worth computing.</summary>
    private const double SlackDb = 0.001;
    private const double NegligibleDb = 20;

    private readonly double sightDb;
    private readonly double focusingDb;
    private readonly double sightDbPerKm;
    private readonly double scatterDb;
    private readonly double scatterDbPerKm;

    public LossBound(Climate climate, double frequencyGHz, double percent)
    {
        var interpolated =
            P452Path.InverseNormal(percent) / P452Path.InverseNormal(MinAnomalousPercent) * Math.Log10(MinAnomalousPercent / 50);
        sightDb = 92.4 + 20 * Math.Log10(frequencyGHz);
        focusingDb = 2.6 * Math.Min(Math.Log10(percent / 50), percent > MinAnomalousPercent ? interpolated : 0);
        scatterDb = P452Path.ScatterBaseDb(frequencyGHz, climate) - P452Path.ScatterGainDb(percent);
        scatterDbPerKm = climate.Air.AttenuationDbPerKm(frequencyGHz, P452Path.ScatterVapourGPerM3);

        // Absorption is all but linear in the vapour between these two. The hundredth is for what is not.
        sightDbPerKm =
            0.99
            * Math.Min(
                climate.Air.AttenuationDbPerKm(frequencyGHz, P452Path.LandVapourGPerM3),
                climate.Air.AttenuationDbPerKm(frequencyGHz, P452Path.SeaVapourGPerM3)
            );
    }

    /// <summary>The most by which the loss can be under that of free space, at any frequency and distance.</summary>
    public static double MaxGainOverFreeSpaceDb(Climate climate, double percent)
    {
        // Against free space, the troposcatter term is concave in log f, so it is least at an end of the range.
        return Math.Max(GainDb(Climate.LowestMHz), GainDb(Climate.HighestMHz));

        double GainDb(double frequencyMHz)
        {
            var bound = new LossBound(climate, frequencyMHz / 1000, percent);
            var boundAtOneKmDb = P452Path.SmoothMinDb(bound.sightDb + bound.focusingDb, bound.scatterDb);
            return FreeSpacePath.LossDb(1, frequencyMHz) - boundAtOneKmDb + 2 * SlackDb;
        }
    }

    public double LossDb(double distanceKm)
    {
        var inSightDb = sightDb + focusingDb * Math.Min(1, 0.1 * distanceKm) + sightDbPerKm * distanceKm;
        var scatteredDb = scatterDb + scatterDbPerKm * distanceKm;
        var isScatterNegligible = scatteredDb - inSightDb > NegligibleDb;
        var combinedDb = isScatterNegligible ? inSightDb : P452Path.SmoothMinDb(inSightDb, scatteredDb);
        return 20 * Math.Log10(distanceKm) + combinedDb - SlackDb;
    }
}
