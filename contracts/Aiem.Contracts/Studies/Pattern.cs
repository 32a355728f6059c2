using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>An antenna's horizontal radiation pattern.</summary>
public sealed record Pattern
{
    /// <summary>1 to 100 characters, with no slash.</summary>
    public required string Id { get; init; }

    public required PatternCurves Curves { get; init; }
}

/// <summary>
/// Either co and cross, or the four cuts: an H antenna uses hh and hv, and a V antenna vv and vh.
/// A curve that ends at or before 180° is symmetric. Any other runs clockwise from boresight.
/// </summary>
public sealed record PatternCurves
{
    public IReadOnlyList<CurvePoint>? Co { get; init; }

    public IReadOnlyList<CurvePoint>? Cross { get; init; }

    public IReadOnlyList<CurvePoint>? Hh { get; init; }

    public IReadOnlyList<CurvePoint>? Hv { get; init; }

    public IReadOnlyList<CurvePoint>? Vv { get; init; }

    public IReadOnlyList<CurvePoint>? Vh { get; init; }

    /// <summary>The curves that are present, under their names in JSON.</summary>
    public IEnumerable<(string Name, IReadOnlyList<CurvePoint> Points)> Named() =>
        new[] { ("co", Co), ("cross", Cross), ("hh", Hh), ("hv", Hv), ("vv", Vv), ("vh", Vh) }
            .Where(curve => curve.Item2 is not null)
            .Select(curve => (curve.Item1, curve.Item2!));
}

/// <summary>[angle from boresight in degrees, gain relative to boresight in dB (0 or less)]</summary>
[JsonConverter(typeof(NumberRowConverter<CurvePoint>))]
public readonly record struct CurvePoint(double AngleDeg, double GainDb) : INumberRow<CurvePoint>
{
    public static int Width => 2;

    public static CurvePoint From(ReadOnlySpan<double> numbers) => new(numbers[0], numbers[1]);

    public double[] ToArray() => [AngleDeg, GainDb];
}
