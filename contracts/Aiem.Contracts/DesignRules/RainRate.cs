using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>[rain rate in mm/h, percentage of the year for which it is exceeded]</summary>
[JsonConverter(typeof(NumberRowConverter<RainRate>))]
public readonly record struct RainRate(double RateMmPerH, double Percent) : INumberRow<RainRate>
{
    public static int Width => 2;

    public static RainRate From(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1]);

    public double[] ToArray() => [RateMmPerH, Percent];
}
