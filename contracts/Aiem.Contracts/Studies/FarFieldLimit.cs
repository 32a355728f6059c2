using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>[frequency offset in MHz, limit in dBm for the same polarization, limit in dBm for the opposite one]</summary>
[JsonConverter(typeof(NumberRowConverter<FarFieldLimit>))]
public readonly record struct FarFieldLimit(double OffsetMHz, double SamePolarizationDbm, double OppositePolarizationDbm)
    : INumberRow<FarFieldLimit>
{
    public static int Width => 3;

    public static FarFieldLimit From(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1], numbers[2]);

    public double[] ToArray() => [OffsetMHz, SamePolarizationDbm, OppositePolarizationDbm];
}
