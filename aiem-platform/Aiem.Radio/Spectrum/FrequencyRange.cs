namespace Aiem.Radio.Spectrum;

/// <summary>From one frequency up to, and not including, another.</summary>
/// <param name="BelowMHz">Null if it has no top.</param>
public sealed record FrequencyRange(double FromMHz, double? BelowMHz)
{
    public static FrequencyRange All { get; } = new(0, null);

    public bool Contains(double frequencyMHz) => frequencyMHz >= FromMHz && !(frequencyMHz >= BelowMHz);
}
