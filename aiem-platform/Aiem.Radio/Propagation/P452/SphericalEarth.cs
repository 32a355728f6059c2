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
        if (clearanceM >= neededM)
        {
            return 0;
        }

        var grazingRadiusKm = 500 * LengthKm * LengthKm / (rootsOfHeights * rootsOfHeights);
        return (1 - clearanceM / neededM) * Math.Max(0, FirstTermDb(grazingRadiusKm, frequencyGHz, polarization));
    }

    /// <summary>L_dft: the first term of the residue series, over sea and over land by their shares of the path.</summary>
    private double FirstTermDb(double radiusKm, double frequencyGHz, Polarization polarization)
    {
        var seaDb = 0.0;
        if (SeaFraction > 0)
        {
            seaDb = SeaFraction * FirstTermDb(radiusKm, frequencyGHz, polarization, permittivity: 80, conductivitySPerM: 5);
        }

        var landDb = 0.0;
        if (SeaFraction < 1)
        {
            landDb = (1 - SeaFraction) * FirstTermDb(radiusKm, frequencyGHz, polarization, permittivity: 22, conductivitySPerM: 0.003);
        }

        return seaDb + landDb;
    }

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
        if (polarization is Polarization.V)
        {
            admittance *= Math.Sqrt(permittivity * permittivity + losses * losses);
        }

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
