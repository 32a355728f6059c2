using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>[angle from boresight in degrees, gain relative to boresight in dB (0 or less)]</summary>
[JsonConverter(typeof(NumberRowConverter<CurvePoint>))]
public readonly record struct CurvePoint(double AngleDeg, double GainDb) : INumberRow<CurvePoint>
{
    public static int Width => 2;

    public static CurvePoint From(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1]);

    public double[] ToArray() => [AngleDeg, GainDb];
}
