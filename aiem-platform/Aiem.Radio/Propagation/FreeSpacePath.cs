namespace Aiem.Radio.Propagation;

public static class FreeSpacePath
{
    private const double SpeedOfLightMPerS = 299_792_458;

    /// <summary>Free-space basic transmission loss (ITU-R P.525).</summary>
    public static double LossDb(double distanceKm, double frequencyMHz) =>
        20 * Math.Log10(4 * Math.PI * distanceKm * 1e9 * frequencyMHz / SpeedOfLightMPerS);

    /// <summary>How much greater the loss is than at 1 MHz.</summary>
    public static double FrequencyShareDb(double frequencyMHz) => 20 * Math.Log10(frequencyMHz);
}
