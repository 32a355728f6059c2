namespace Aiem.Radio.Propagation;

/// <summary>Where a smooth sphere reflects one antenna into another that it can see.</summary>
/// <param name="DistanceKm">From the first antenna.</param>
public readonly record struct Reflection(double DistanceKm, double GrazingAngleMrad)
{
    /// <param name="firstM">The antenna's height above the sphere.</param>
    public static Reflection On(double lengthKm, double firstM, double secondM, double radiusKm)
    {
        var c = (firstM - secondM) / (firstM + secondM);
        var m = 250 * lengthKm * lengthKm / (radiusKm * (firstM + secondM));

        // The cubic's root cos(π/3 + acos(x)/3), as a sine, which keeps its digits on a short path.
        var x = Math.Clamp(1.5 * c * Math.Sqrt(3 * m / ((m + 1) * (m + 1) * (m + 1))), -1, 1);
        var b = Math.Clamp(2 * Math.Sqrt((m + 1) / (3 * m)) * Math.Sin(Math.Asin(x) / 3), -1, 1);
        return new(lengthKm * (1 + b) / 2, (firstM + secondM) * (1 - m * (1 + b * b)) / lengthKm);
    }
}
