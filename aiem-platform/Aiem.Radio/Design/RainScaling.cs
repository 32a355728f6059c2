namespace Aiem.Radio.Design;

/// <summary>How P.530 scales the attenuation of 0.01 % of the year to other percentages.</summary>
public readonly record struct RainScaling(double C0)
{
    /// <summary>The law of P.530-7, which is the same at every frequency.</summary>
    public static RainScaling Edition7 => new(0);

    private double C2 => double.Lerp(0.546, 0.855, C0);

    private double C3 => double.Lerp(0.043, 0.139, C0);

    private double C1 => Math.Pow(0.07, C0) * Math.Pow(0.12, 1 - C0);

    /// <summary>Of the two readings of the Recommendation's formula, the one that gives the more attenuation.</summary>
    public static RainScaling At(double frequencyGHz) => new(0.12 + 0.32 * Math.Max(0, Math.Log10(frequencyGHz / 10)));

    public double RatioAt(double percent) => C1 * Math.Pow(percent, -(C2 + C3 * Math.Log10(percent)));

    /// <summary>For how much of the year the attenuation exceeds a margin above 0.</summary>
    public (double Percent, Beyond? Beyond) PercentOver(double marginDb, double attenuation001Db)
    {
        if (attenuation001Db == 0)
        {
            return (0, null);
        }

        if (marginDb > attenuation001Db * RatioAt(Rain.MinPercent))
        {
            return (Rain.MinPercent, Beyond.Below);
        }

        if (marginDb < attenuation001Db * RatioAt(Rain.MaxPercent))
        {
            return (Rain.MaxPercent, Beyond.Above);
        }

        // The scaling law is a quadratic in log p.
        var logRatio = Math.Log10(marginDb / (attenuation001Db * C1));
        var logPercent = (Math.Sqrt(C2 * C2 - 4 * C3 * logRatio) - C2) / (2 * C3);
        return (double.Exp10(logPercent), null);
    }
}
