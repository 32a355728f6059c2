using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>[offset from the centre as a multiple of the bandwidth, level in dB (0 or less)]</summary>
[JsonConverter(typeof(NumberRowConverter<MaskPoint>))]
public readonly record struct MaskPoint(double OffsetBandwidths, double LevelDb) : INumberRow<MaskPoint>
{
    public static int Width => 2;

    public static MaskPoint From(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1]);

    public double[] ToArray() => [OffsetBandwidths, LevelDb];
}
