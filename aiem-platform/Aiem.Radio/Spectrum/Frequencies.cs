namespace Aiem.Radio.Spectrum;

public static class Frequencies
{
    /// <summary>
    /// Δf, rounded to a millihertz. The difference of two decimal frequencies is rarely exact in binary, and the noise
    /// would otherwise decide on which side of a step in a table the pair falls.
    /// </summary>
    public static double OffsetMHz(double firstMHz, double secondMHz) => Math.Round(Math.Abs(firstMHz - secondMHz) * 1e9) / 1e9;
}
