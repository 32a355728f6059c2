namespace Aiem.Radio.Propagation;

/// <summary>Absorption by oxygen and water vapour, line by line (ITU-R P.676-13, Annex 1), for 1 to 1000 GHz and as P.452 uses it below.</summary>
public sealed class Air
{
    private readonly double dryHPa;
    private readonly double kelvins;
    private readonly double theta;
    private readonly double thetaTo08;
    private readonly Line[] oxygen;
    private readonly Line[] vapour;

    /// <summary>All that depends on pressure and temperature alone is worked out here, once.</summary>
    public Air(double dryPressureHPa, double temperatureC)
    {
        dryHPa = dryPressureHPa;
        kelvins = temperatureC + 273.15;
        theta = 300 / kelvins;
        thetaTo08 = Math.Pow(theta, 0.8);
        oxygen = Array.ConvertAll(SpectralLines.Oxygen, line => new Line(
            line.CentreGHz,
            Strength: line.C1 * 1e-7 * dryHPa * Math.Pow(theta, 3) * Math.Exp(line.C2 * (1 - theta)) / line.CentreGHz,
            DryWidthGHz: line.C3 * 1e-4 * dryHPa * Math.Pow(theta, 0.8 - line.C4),
            WidthGHzPerHPa: line.C3 * 1e-4 * 1.1 * theta,
            OverlapPerHPa: (line.C5 + line.C6 * theta) * 1e-4 * thetaTo08
        ));
        vapour = Array.ConvertAll(SpectralLines.WaterVapour, line => new Line(
            line.CentreGHz,
            Strength: line.C1 * 0.1 * Math.Pow(theta, 3.5) * Math.Exp(line.C2 * (1 - theta)) / line.CentreGHz,
            DryWidthGHz: line.C3 * 1e-4 * dryHPa * Math.Pow(theta, line.C4),
            WidthGHzPerHPa: line.C3 * 1e-4 * line.C5 * Math.Pow(theta, line.C6),
            OverlapPerHPa: 0
        ));
    }

    public double AttenuationDbPerKm(double frequencyGHz, double vapourGPerM3) =>
        OxygenDbPerKm(frequencyGHz, vapourGPerM3) + VapourDbPerKm(frequencyGHz, vapourGPerM3);

    public double OxygenDbPerKm(double frequencyGHz, double vapourGPerM3)
    {
        var f = frequencyGHz;
        var vapourHPa = VapourHPa(vapourGPerM3);
        var sum = 0.0;
        foreach (var line in oxygen)
        {
            var widthGHz = line.DryWidthGHz + line.WidthGHzPerHPa * vapourHPa;
            var zeemanWidthGHz = Math.Sqrt(widthGHz * widthGHz + 2.25e-6);
            var overlap = line.OverlapPerHPa * (dryHPa + vapourHPa);
            sum += line.Strength * Shape(f, line.CentreGHz, zeemanWidthGHz, overlap);
        }

        var debyeGHz = 5.6e-4 * (dryHPa + vapourHPa) * thetaTo08;
        var debye = 6.14e-5 / (debyeGHz + f * f / debyeGHz);
        var nitrogen = 1.4e-12 * dryHPa * theta * Math.Sqrt(theta) / (1 + 1.9e-5 * f * Math.Sqrt(f));
        return 0.182 * f * f * (sum + dryHPa * theta * theta * (debye + nitrogen));
    }

    public double VapourDbPerKm(double frequencyGHz, double vapourGPerM3)
    {
        var f = frequencyGHz;
        var vapourHPa = VapourHPa(vapourGPerM3);
        var doppler = 2.1316e-12 / theta;
        var sum = 0.0;
        foreach (var line in vapour)
        {
            var widthGHz = line.DryWidthGHz + line.WidthGHzPerHPa * vapourHPa;
            widthGHz = 0.535 * widthGHz + Math.Sqrt(0.217 * widthGHz * widthGHz + doppler * line.CentreGHz * line.CentreGHz);
            sum += line.Strength * Shape(f, line.CentreGHz, widthGHz, overlap: 0);
        }

        return 0.182 * f * f * vapourHPa * sum;
    }

    /// <summary>Without its factor f / f0, which the callers apply.</summary>
    private static double Shape(double f, double centreGHz, double widthGHz, double overlap)
    {
        var below = centreGHz - f;
        var above = centreGHz + f;
        return (widthGHz - overlap * below) / (below * below + widthGHz * widthGHz)
            + (widthGHz - overlap * above) / (above * above + widthGHz * widthGHz);
    }

    private double VapourHPa(double vapourGPerM3) => vapourGPerM3 * kelvins / 216.7;

    private readonly record struct Line(double CentreGHz, double Strength, double DryWidthGHz, double WidthGHzPerHPa, double OverlapPerHPa);
}
