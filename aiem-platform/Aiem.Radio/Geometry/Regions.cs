namespace Aiem.Radio.Geometry;

/// <summary>Numbers places so that neighbours mostly get neighbouring numbers. Work done in that order finds its data in the processor's caches.</summary>
internal static class Regions
{
    private const double CoarsestDeg = 8;

    /// <summary>Squares of 8°, quartered again and again.</summary>
    /// <param name="halvings">0 for the square of 8° itself, 1 for that of 4°, and so on.</param>
    public static long NumberOf(Station station, int halvings)
    {
        var cellDeg = CoarsestDeg / (1 << halvings);
        var row = (int)((station.LatitudeDeg + 90) / cellDeg);
        var column = (int)((station.LongitudeDeg + 180) / cellDeg);
        var number = 64L * (row >> halvings) + (column >> halvings);
        for (var bit = halvings - 1; bit >= 0; bit--)
        {
            number = 4 * number + 2 * ((row >> bit) & 1) + ((column >> bit) & 1);
        }

        return number;
    }

    /// <summary>A key that sorts by region, then by channel, and then by place within the region.</summary>
    public static long KeyOf(Station station, double frequencyMHz, double bandwidthMHz)
    {
        const int Halvings = 3;
        var number = NumberOf(station, Halvings);
        var channel = ((long)(frequencyMHz * 100) << 12) + ((long)(bandwidthMHz * 10) & 0xFFF);
        return ((number >> (2 * Halvings)) << 48) + (channel << (2 * Halvings)) + (number & ((1 << (2 * Halvings)) - 1));
    }
}
