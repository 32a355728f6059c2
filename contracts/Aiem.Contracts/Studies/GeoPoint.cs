using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>[latitude, longitude], in degrees</summary>
[JsonConverter(typeof(NumberRowConverter<GeoPoint>))]
public readonly record struct GeoPoint(double LatitudeDeg, double LongitudeDeg) : INumberRow<GeoPoint>
{
    public static int Width => 2;

    public static GeoPoint From(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1]);

    public double[] ToArray() => [LatitudeDeg, LongitudeDeg];
}
