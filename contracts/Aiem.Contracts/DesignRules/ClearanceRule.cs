using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>[k, the share of the first Fresnel zone's radius that must be clear at that k]</summary>
[JsonConverter(typeof(NumberRowConverter<ClearanceRule>))]
public readonly record struct ClearanceRule(double K, double FresnelFraction) : INumberRow<ClearanceRule>
{
    public static int Width => 2;

    public static ClearanceRule From(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1]);

    public double[] ToArray() => [K, FresnelFraction];
}
