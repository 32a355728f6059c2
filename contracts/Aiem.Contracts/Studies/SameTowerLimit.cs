using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>[frequency offset in MHz, limit in dBm]</summary>
[JsonConverter(typeof(NumberRowConverter<SameTowerLimit>))]
public readonly record struct SameTowerLimit(double OffsetMHz, double LimitDbm) : INumberRow<SameTowerLimit>
{
    public static int Width => 2;

    public static SameTowerLimit From(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1]);

    public double[] ToArray() => [OffsetMHz, LimitDbm];
}
