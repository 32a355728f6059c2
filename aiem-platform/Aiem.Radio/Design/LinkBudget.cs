using Aiem.Radio.Propagation;

namespace Aiem.Radio.Design;

/// <summary>The formulas of a hop's budget.</summary>
public static class LinkBudget
{
    /// <summary>The CCIR's approximation for dry air at sea level.</summary>
    public static double CcirOxygenDbPerKm(double frequencyGHz)
    {
        var f = frequencyGHz;
        if (f < 57)
        {
            var lines = 7.19e-3 + 6.09 / (f * f + 0.227) + 4.81 / ((f - 57) * (f - 57) + 1.5);
            return lines * f * f * 1e-3;
        }

        if (f <= 63)
        {
            return 15;
        }

        if (f < 350)
        {
            var lines = 3.79e-7 * f + 0.265 / ((f - 63) * (f - 63) + 1.59) + 0.028 / ((f - 118) * (f - 118) + 1.47);
            return lines * (f + 198) * (f + 198) * 1e-3;
        }

        throw new OutOfRangeException($"the CCIR formula for gases ends at 350 GHz, and does not cover {frequencyGHz} GHz");
    }

    public static double CcirVapourDbPerKm(double frequencyGHz, double vapourGPerM3)
    {
        var f = frequencyGHz;
        var lines = 3 / ((f - 22.3) * (f - 22.3) + 7.3) + 9 / ((f - 183.3) * (f - 183.3) + 6) + 4.3 / ((f - 323.8) * (f - 323.8) + 10);
        return (0.067 + lines) * f * f * vapourGPerM3 * 1e-4;
    }

    public static double NoiseDbm(double bandwidthMHz, double noiseFigureDb) =>
        -174 + Decibels.FromPower(bandwidthMHz * 1e6) + noiseFigureDb;

    /// <summary>The outages of flat and of selective fading add.</summary>
    public static double EffectiveMarginDb(double flatDb, double dispersiveDb, double occurrenceFactor)
    {
        var selectiveDb = dispersiveDb - Decibels.FromPower(occurrenceFactor);
        return Math.Min(flatDb, selectiveDb) - Decibels.PowerSum(0, -Math.Abs(flatDb - selectiveDb));
    }

    /// <summary>The two-way gain of a flat reflector.</summary>
    /// <param name="angleDeg">Between the two legs.</param>
    public static double ReflectorGainDb(double areaM2, double angleDeg, double frequencyGHz) =>
        20 * Math.Log10(4 * Math.PI * areaM2 * double.CosPi(angleDeg / 360) / Math.Pow(WavelengthM(frequencyGHz), 2));

    public static double WavelengthM(double frequencyGHz) => 0.299792458 / frequencyGHz;

    /// <summary>Of an unprotected hop, which fails when either terminal does.</summary>
    public static double EquipmentOutagePercent(double terminalMtbfH, double mttrH) => 100 * mttrH / (terminalMtbfH / 2 + mttrH);
}
