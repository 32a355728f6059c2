namespace Aiem.Radio.Design;

/// <summary>Attenuation by rain on a line-of-sight path, over an average year.</summary>
public static class Rain
{
    /// <summary>The scaling laws hold between these percentages.</summary>
    public const double MinPercent = 0.001;
    public const double MaxPercent = 1;

    /// <summary>Crane's formula is stated up to this. A longer path takes this one's attenuation, for proportionally more of the time.</summary>
    public const double MaxCraneKm = 22.5;

    /// <summary>Beyond this Crane's terms lose their meaning. No region comes near it.</summary>
    public const double MaxRateMmPerH = 400;

    private const string ZoneLetters = "ABCDEFGHJKLMNPQ";

    private static readonly double[] ZoneRatesMmPerH = [8, 12, 15, 19, 22, 28, 30, 32, 35, 42, 60, 63, 95, 145, 115];

    /// <summary>ITU-R P.837-1: each zone's rate that is exceeded for 0.01 % of the year.</summary>
    public static double ZoneRateMmPerH(char zone) => ZoneRatesMmPerH[ZoneLetters.IndexOf(char.ToUpperInvariant(zone))];

    /// <summary>ITU-R P.530-17, § 2.4.1: the attenuation that is exceeded for 0.01 % of the year.</summary>
    public static double P530Db(RainCoefficients rain, double rateMmPerH, double lengthKm, double frequencyGHz)
    {
        var divisor =
            0.477 * Math.Pow(lengthKm, 0.633) * Math.Pow(rateMmPerH, 0.073 * rain.Alpha) * Math.Pow(frequencyGHz, 0.123)
            - 10.579 * (1 - Math.Exp(-0.024 * lengthKm));
        return rain.DbPerKm(rateMmPerH) * lengthKm / Math.Max(divisor, 0.4);
    }

    /// <summary>Crane's global model, for a path of up to 22.5 km.</summary>
    public static double CraneDb(RainCoefficients rain, double rateMmPerH, double lengthKm)
    {
        if (rateMmPerH == 0)
        {
            return 0;
        }

        var b = rain.Alpha;
        var logRate = Math.Log(rateMmPerH);
        var alpha = 2.3 * Math.Pow(rateMmPerH, -0.17);
        var beta = 0.026 - 0.03 * logRate;
        var deltaKm = 3.8 - 0.6 * logRate;
        var cellKm = Integral((beta + Math.Log(alpha) / deltaKm) * b, Math.Min(lengthKm, deltaKm));
        var debrisKm = lengthKm > deltaKm ? Math.Pow(alpha, b) * (Integral(beta * b, lengthKm) - Integral(beta * b, deltaKm)) : 0;
        return rain.DbPerKm(rateMmPerH) * (cellKm + debrisKm);

        static double Integral(double perKm, double toKm) => Math.Abs(perKm) < 1e-9 ? toKm : (Math.Exp(perKm * toKm) - 1) / perKm;
    }

    /// <summary>The rate at which an attenuation that rises with it reaches the margin.</summary>
    public static double RateAtMmPerH(double marginDb, Func<double, double> attenuationDb)
    {
        var low = 0.0;
        var high = MaxRateMmPerH;
        while (high - low > 1e-6)
        {
            var middle = (low + high) / 2;
            if (attenuationDb(middle) < marginDb)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return high;
    }

    /// <summary>From a region's table, with the logarithm of the percentage linear in the rate, and its last stretch carried on.</summary>
    public static (double Percent, Beyond? Beyond) PercentOf(double rateMmPerH, IReadOnlyList<RainRate> table)
    {
        var next = Math.Clamp(table.Count(row => row.RateMmPerH <= rateMmPerH), 1, table.Count - 1);
        var from = table[next - 1];
        var to = table[next];
        if (rateMmPerH < from.RateMmPerH)
        {
            return (from.Percent, Beyond.Above);
        }

        var share = (rateMmPerH - from.RateMmPerH) / (to.RateMmPerH - from.RateMmPerH);
        var percent = from.Percent * Math.Pow(to.Percent / from.Percent, share);
        return (percent, rateMmPerH >= MaxRateMmPerH ? Beyond.Below : null);
    }
}
