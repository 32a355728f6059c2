using Aiem.Radio.Propagation;

namespace Aiem.Radio.Design;

/// <summary>Rain of R mm/h takes K·R^Alpha dB from each kilometre.</summary>
public readonly record struct RainCoefficients(double K, double Alpha)
{
    // ITU-R P.838-3, Tables 1 to 4.
    private static readonly Fit LogKH = new(
        [-5.33980, -0.35351, -0.23789, -0.94158],
        [-0.10008, 1.26970, 0.86036, 0.64552],
        [1.13098, 0.45400, 0.15354, 0.16817],
        -0.18961,
        0.71147
    );
    private static readonly Fit LogKV = new(
        [-3.80595, -3.44965, -0.39902, 0.50167],
        [0.56934, -0.22911, 0.73042, 1.07319],
        [0.81061, 0.51059, 0.11899, 0.27195],
        -0.16398,
        0.63297
    );
    private static readonly Fit AlphaH = new(
        [-0.14318, 0.29591, 0.32177, -5.37610, 16.1721],
        [1.82442, 0.77564, 0.63773, -0.96230, -3.29980],
        [-0.55187, 0.19822, 0.13164, 1.47828, 3.43990],
        0.67849,
        -1.95537
    );
    private static readonly Fit AlphaV = new(
        [-0.07771, 0.56727, -0.20238, -48.2991, 48.5833],
        [2.33840, 0.95545, 1.14520, 0.791669, 0.791459],
        [-0.76284, 0.54039, 0.26809, 0.116226, 0.116479],
        -0.053739,
        0.83433
    );

    // CCIR Recommendation 838.
    private static readonly double[] TableGHz = [2, 4, 6, 7, 8, 10, 12, 15, 20, 25, 30, 35, 40];
    private static readonly double[] TableKH =
    [
        .000154,
        .00065,
        .00175,
        .00301,
        .00454,
        .0101,
        .0188,
        .0367,
        .0751,
        .124,
        .187,
        .263,
        .350,
    ];
    private static readonly double[] TableKV =
    [
        .000138,
        .000591,
        .00155,
        .00265,
        .00395,
        .00887,
        .0168,
        .0335,
        .0691,
        .113,
        .167,
        .233,
        .310,
    ];
    private static readonly double[] TableAlphaH = [.963, 1.121, 1.308, 1.332, 1.327, 1.276, 1.217, 1.154, 1.099, 1.061, 1.021, .979, .939];
    private static readonly double[] TableAlphaV = [.923, 1.075, 1.265, 1.312, 1.310, 1.264, 1.200, 1.128, 1.065, 1.030, 1.000, .963, .929];

    /// <summary>ITU-R P.838-3, for 1 to 1000 GHz.</summary>
    public static RainCoefficients P838(double frequencyGHz, Polarization polarization, double elevationDeg)
    {
        var x = Math.Log10(frequencyGHz);
        var kH = double.Exp10(LogKH.At(x));
        var kV = double.Exp10(LogKV.At(x));
        var weightedH = kH * AlphaH.At(x);
        var weightedV = kV * AlphaV.At(x);
        var tilt = Math.Pow(double.CosPi(elevationDeg / 180), 2) * (polarization is Polarization.H ? 1 : -1);
        var k = (kH + kV + (kH - kV) * tilt) / 2;
        return new(k, (weightedH + weightedV + (weightedH - weightedV) * tilt) / (2 * k));
    }

    public static RainCoefficients Ccir(double frequencyGHz, Polarization polarization)
    {
        var k = polarization is Polarization.H ? TableKH : TableKV;
        var alpha = polarization is Polarization.H ? TableAlphaH : TableAlphaV;
        if (frequencyGHz is >= 2 and <= 40)
        {
            return new(Math.Exp(At(k.Select(value => Math.Log(value)))), At(alpha));
        }

        throw new OutOfRangeException($"the CCIR table of rain covers 2 to 40 GHz, and not {frequencyGHz} GHz");

        double At(IEnumerable<double> values) => new Polyline(TableGHz.Select(f => Math.Log(f)).Zip(values)).At(Math.Log(frequencyGHz));
    }

    public double DbPerKm(double rateMmPerH) => K * Math.Pow(rateMmPerH, Alpha);

    private sealed record Fit(double[] Heights, double[] Centres, double[] Widths, double Slope, double Offset)
    {
        public double At(double x) =>
            Slope * x + Offset + Heights.Select((height, j) => height * Math.Exp(-Math.Pow((x - Centres[j]) / Widths[j], 2))).Sum();
    }
}
