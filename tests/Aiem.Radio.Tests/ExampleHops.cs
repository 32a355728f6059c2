using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Terrain;
using Figures = System.Collections.Generic.Dictionary<string, object?>;

namespace Aiem.Radio.Tests;

/// <summary>What the printed worksheets and examples have in common.</summary>
internal static class ExampleHops
{
    public static DesignSettings Settings(Vector v) =>
        new()
        {
            GasModel = GasModel.Ccir,
            DispersiveFadeMarginDb = v["dispersiveFadeMarginDb"],
            DispersiveOccurrenceFactor = v["dispersiveOccurrenceFactor"],
        };

    public static Figures Budget(DesignedDirection way) =>
        new()
        {
            ["freeSpaceLossDb"] = way.FreeSpaceLossDb,
            ["gasLossDb"] = way.GasLossDb,
            ["netPathLossDb"] = way.NetPathLossDb,
            ["eirpDbm"] = way.EirpDbm,
            ["receivedLevelDbm"] = way.ReceivedLevelDbm,
            ["thermalFadeMarginDb"] = way.FadeMarginDb,
            ["effectiveFadeMarginDb"] = way.Clean.EffectiveFadeMarginDb,
        };

    /// <summary>Along the equator, where a degree of the ellipsoid is 111.3195 km.</summary>
    public static Link Hop(double km, double ghz, double powerDbm, double gainDbi, double lossDb, Receiver? receiver = null)
    {
        var end = new Station
        {
            LatitudeDeg = 0,
            LongitudeDeg = 0,
            LineLossDb = lossDb,
            Antenna = new() { GainDbi = gainDbi },
            Receiver = receiver,
        };
        return Make.Link("H", end with { TxFrequencyMHz = 1000 * ghz, TxPowerDbm = powerDbm }, end with { LongitudeDeg = km / 111.319491 });
    }

    public static DesignedDirection Way(Link link, DesignSettings? settings = null) =>
        DesignTests.Design(link, NoTerrain.Instance, settings).Directions[0];

    public static double LimitDbm(double thresholdDbm, double ratioDb) =>
        new FreeSpaceMethod(new()).SingleEntryLimitDbm(
            Network.Of(new()).HopOf(Hop(1, 7, 0, 0, 0, new() { ThresholdDbm = thresholdDbm, ThresholdToInterferenceDb = ratioDb })).B
        );
}
