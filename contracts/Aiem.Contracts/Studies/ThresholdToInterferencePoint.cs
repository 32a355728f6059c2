using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>[frequency offset in MHz, T/I in dB]</summary>
[JsonConverter(typeof(NumberRowConverter<ThresholdToInterferencePoint>))]
public readonly record struct ThresholdToInterferencePoint(double OffsetMHz, double RatioDb) : INumberRow<ThresholdToInterferencePoint>
{
    public static int Width => 2;

    public static ThresholdToInterferencePoint From(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1]);

    public double[] ToArray() => [OffsetMHz, RatioDb];
}
