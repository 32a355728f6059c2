using Aiem.Radio.Propagation;

namespace Aiem.Radio.Design;

/// <summary>The air that a design assumes. Each default is noted when it is first needed.</summary>
internal static class Atmosphere
{
    private static readonly P452Settings Defaults = new();

    public static double TemperatureC(DesignSettings settings, DesignNotes notes) =>
        notes.Assume(settings.TemperatureC, Defaults.TemperatureC, "temperatureC", "the annual mean");

    public static double GasDbPerKm(double frequencyGHz, DesignSettings settings, DesignNotes notes)
    {
        var vapourGPerM3 = notes.Assume(settings.WaterVapourGPerM3, 7.5, "waterVapourGPerM3", "the standard atmosphere");
        if (settings.GasModel is GasModel.Ccir)
        {
            notes.WarnUnless(vapourGPerM3 <= 12, "The gas loss is extrapolated: the CCIR's formula is for up to 12 g/m³.");
            return LinkBudget.CcirOxygenDbPerKm(frequencyGHz) + LinkBudget.CcirVapourDbPerKm(frequencyGHz, vapourGPerM3);
        }

        var pressureHPa = notes.Assume(settings.PressureHPa, Defaults.PressureHPa, "pressureHPa", "sea level");
        var air = new Air(pressureHPa, TemperatureC(settings, notes));
        return air.AttenuationDbPerKm(frequencyGHz, vapourGPerM3);
    }
}
