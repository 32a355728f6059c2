namespace Aiem.Radio.Design;

/// <summary>Flat multipath fading on one stretch of line of sight. An occurrence p0 gives a deep fade of A dB for p0·10^(−A/10) % of the worst month.</summary>
/// <param name="LowerAntennaM">Above sea level.</param>
public readonly record struct Multipath(
    double LengthKm,
    double FrequencyGHz,
    double InclinationMrad,
    double LowerAntennaM,
    double LatitudeDeg
)
{
    /// <summary>Up to this occurrence, P.530's curve for shallow fades falls all the way.</summary>
    public const double MaxOccurrencePercent = 2000;

    /// <summary>ΔG of P.530, § 2.3.4, as a ratio. A year holds its worst month, so it is never under a twelfth.</summary>
    public double YearOverWorstMonth
    {
        get
        {
            var swing = Math.Pow(Math.Abs(double.CosPi(LatitudeDeg / 90)), 0.7);
            var latitudeTerm = Math.Abs(LatitudeDeg) <= 45 ? 1.1 + swing : 1.1 - swing;
            var deltaGDb = 10.5 - 5.6 * Math.Log10(latitudeTerm) - 2.7 * Math.Log10(LengthKm) + 1.7 * Math.Log10(1 + InclinationMrad);
            return Decibels.ToPower(-Math.Clamp(deltaGDb, 0, 10.8));
        }
    }

    /// <summary>The same ratio for the older models: a fading season of three months at 50 °F, and longer where it is warmer.</summary>
    public static double SeasonOf(double temperatureC) => 0.25 * Math.Clamp(temperatureC * 1.8 + 32, 35, 75) / 50;

    public static double DeepPercent(double occurrencePercent, double marginDb) =>
        Math.Min(100, occurrencePercent * Decibels.ToPower(-marginDb));

    /// <summary>P.530-17, § 2.3.2: a fade of any depth.</summary>
    /// <param name="scale">1 for the worst month, or the ratio that gives the year.</param>
    public static double AnyDepthPercent(double occurrencePercent, double marginDb, double scale)
    {
        var transitionDb = 25 + 1.2 * Math.Log10(occurrencePercent);
        if (marginDb >= transitionDb || occurrencePercent >= MaxOccurrencePercent)
        {
            return DeepPercent(scale * occurrencePercent, marginDb);
        }

        // A tiny share would be lost beside 1, and is its own logarithm.
        var share = DeepPercent(scale * occurrencePercent, transitionDb) / 100;
        var atTransition = -20 * Math.Log10(share < 1e-9 ? share : -Math.Log(1 - share)) / transitionDb;
        var shape = 2 + U(marginDb) * ((atTransition - 2) / U(transitionDb) - W(transitionDb) + W(marginDb));
        return 100 * (1 - Math.Exp(-double.Exp10(-shape * marginDb / 20)));

        static double U(double fadeDb) => (1 + 0.3 * double.Exp10(-fadeDb / 20)) * double.Exp10(-0.016 * fadeDb);

        static double W(double fadeDb) => 4.3 * (double.Exp10(-fadeDb / 20) + fadeDb / 800);
    }

    /// <summary>P.530-17, § 2.3.1: the detailed method or, with no roughness, the quick one.</summary>
    public double P530Occurrence(double gradientNPerKm, double? roughnessM)
    {
        double pathFactor;
        if (roughnessM is { } knownM)
        {
            var climateAndHeight = double.Exp10(-4.4 - 0.0027 * gradientNPerKm - 0.00076 * LowerAntennaM) * Math.Pow(10 + knownM, -0.46);
            pathFactor = climateAndHeight * Math.Pow(LengthKm, 3.4) * Math.Pow(1 + InclinationMrad, -1.03);
        }
        else
        {
            var climateAndHeight = double.Exp10(-4.6 - 0.0027 * gradientNPerKm - 0.00089 * LowerAntennaM);
            pathFactor = climateAndHeight * Math.Pow(LengthKm, 3.1) * Math.Pow(1 + InclinationMrad, -1.29);
        }

        return Math.Pow(FrequencyGHz, 0.8) * pathFactor;
    }

    /// <summary>P.530-7's K, for an inland path.</summary>
    public double Edition7Factor(double steepGradientPercent, double correctionDb) =>
        5e-7 * Decibels.ToPower(Math.Clamp(Math.Abs(LatitudeDeg) - 53, 0, 7) - correctionDb) * Math.Pow(steepGradientPercent, 1.5);

    public double Edition7Occurrence(double steepGradientPercent, double correctionDb) =>
        Edition7Factor(steepGradientPercent, correctionDb)
        * Math.Pow(LengthKm, 3.6)
        * Math.Pow(FrequencyGHz, 0.89)
        * Math.Pow(1 + InclinationMrad, -1.4);

    public double VigantsBarnettOccurrence(double climateFactor) => 6e-5 * climateFactor * FrequencyGHz * Math.Pow(LengthKm, 3);

    public double Tsb10FOccurrence(double climateFactor) => 1e-3 * climateFactor * FrequencyGHz / 4 * Math.Pow(LengthKm / 1.6, 3);

    /// <summary>P.530's improvement by a second antenna. Like the other two, it is for deep fades, and may come out under 1.</summary>
    /// <param name="marginDb">Less the difference in gain between the two antennas.</param>
    public double P530SpaceImprovement(double spacingM, double occurrencePercent, double marginDb)
    {
        var exponent =
            -0.04
            * Math.Pow(spacingM, 0.87)
            * Math.Pow(FrequencyGHz, -0.12)
            * Math.Pow(LengthKm, 0.48)
            * Math.Pow(occurrencePercent, -1.04);
        return (1 - Math.Exp(exponent)) * Decibels.ToPower(marginDb);
    }

    /// <summary>It gains nothing beyond 15 m.</summary>
    public double VigantsSpaceImprovement(double spacingM, double marginDb) =>
        1.2e-3 * Math.Pow(Math.Min(spacingM, 15), 2) * FrequencyGHz / LengthKm * Decibels.ToPower(marginDb);

    /// <summary>For one protection channel. It gains nothing beyond 500 MHz.</summary>
    public double FrequencyImprovement(double spacingGHz, double marginDb) =>
        80 * Math.Min(spacingGHz, 0.5) / (FrequencyGHz * FrequencyGHz * LengthKm) * Decibels.ToPower(marginDb);
}
