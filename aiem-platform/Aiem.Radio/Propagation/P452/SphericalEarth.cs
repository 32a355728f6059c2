namespace Aiem.Radio.Propagation.P452;

/// <summary>Diffraction over a smooth sphere of land and sea (§ 4.2.2).</summary>
/// <param name="FirstM">An antenna's height above the sphere.</param>
internal readonly record struct SphericalEarth(double LengthKm, double FirstM, double SecondM, double SeaFraction)
{
    public double LossDb(double radiusKm, double frequencyGHz, Polarization polarization)
    {
        var rootsOfHeights = Math.Sqrt(FirstM) + Math.Sqrt(SecondM);
        if (LengthKm >= Math.Sqrt(0.002 * radiusKm) * rootsOfHeights)
        {
            return FirstTermDb(radiusKm, frequencyGHz, polarization);
        }

        var nearKm = Reflection.On(LengthKm, FirstM, SecondM, radiusKm).DistanceKm;
        var farKm = LengthKm - nearKm;
        var clearanceM =
            ((FirstM - 500 * nearKm * nearKm / radiusKm) * farKm + (SecondM - 500 * farKm * farKm / radiusKm) * nearKm) / LengthKm;
        var neededM = 17.456 * Math.Sqrt(nearKm * farKm * P452Path.WavelengthM(frequencyGHz) / LengthKm);
        var grazingRadiusKm = 500 * LengthKm * LengthKm / (rootsOfHeights * rootsOfHeights);
        return clearanceM >= neededM
            ? 0
            : (1 - clearanceM / neededM) * Math.Max(0, FirstTermDb(grazingRadiusKm, frequencyGHz, polarization));
    }

    private double FirstTermDb(double radiusKm, double frequencyGHz, Polarization polarization) =>
        (SeaFraction > 0 ? SeaFraction * FirstTermDb(radiusKm, frequencyGHz, polarization, permittivity: 80, conductivitySPerM: 5) : 0)
        + (
            SeaFraction < 1
                ? (1 - SeaFraction) * FirstTermDb(radiusKm, frequencyGHz, polarization, permittivity: 22, conductivitySPerM: 0.003)
                : 0
        );

    private double FirstTermDb(
        double radiusKm,
        double frequencyGHz,
        Polarization polarization,
        double permittivity,
        double conductivitySPerM
    )
    {
        var rootF = Math.Cbrt(frequencyGHz);
        var rootA = Math.Cbrt(radiusKm);
        var losses = 18 * conductivitySPerM / frequencyGHz;
        var admittance = 0.036 / (rootA * rootF * Math.Sqrt(Math.Sqrt((permittivity - 1) * (permittivity - 1) + losses * losses)));
        admittance *= polarization is Polarization.V ? Math.Sqrt(permittivity * permittivity + losses * losses) : 1;
        var k2 = admittance * admittance;
        var beta = (1 + 1.6 * k2 + 0.67 * k2 * k2) / (1 + 4.5 * k2 + 1.53 * k2 * k2);

        var x = 21.88 * beta * rootF / (rootA * rootA) * LengthKm;
        var distanceDb = x >= 1.6 ? 11 + 10 * Math.Log10(x) - 17.6 * x : -20 * Math.Log10(x) - 5.6488 * Math.Pow(x, 1.425);
        var perMetre = 0.9575 * beta * beta * rootF * rootF / rootA;
        var minGainDb = 2 + 20 * Math.Log10(admittance);
        return -distanceDb - Math.Max(HeightGainDb(perMetre * FirstM), minGainDb) - Math.Max(HeightGainDb(perMetre * SecondM), minGainDb);

        static double HeightGainDb(double b) =>
            b > 2 ? 17.6 * Math.Sqrt(b - 1.1) - 5 * Math.Log10(b - 1.1) - 8 : 20 * Math.Log10(b + 0.1 * b * b * b);
    }
}
