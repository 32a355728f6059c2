using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>An antenna's radiation pattern, with what its maker says of it.</summary>
public sealed record Pattern
{
    /// <summary>1 to 100 characters, with no slash.</summary>
    public required string Id { get; init; }

    public string? Maker { get; init; }

    /// <summary>An antenna that names no pattern finds this one by it, or by the id, whatever the case and punctuation.</summary>
    public string? Model { get; init; }

    /// <summary>The lower edge of its band.</summary>
    public double? LowMHz { get; init; }

    public double? HighMHz { get; init; }

    /// <summary>At which the curves were taken.</summary>
    public double? FrequencyMHz { get; init; }

    /// <summary>What the curves are relative to. The analysis takes each link's own gain.</summary>
    public double? GainDbi { get; init; }

    public double? DiameterM { get; init; }

    /// <summary>The letter of its construction in an antenna code, such as U for an ultra-high-performance dish.</summary>
    public string? Type { get; init; }

    /// <summary>The horizontal cuts.</summary>
    public required PatternCurves Curves { get; init; }

    /// <summary>The vertical cuts. Their angles lie between -180° and 180°, and up is positive. The analysis does not read them.</summary>
    public PatternCurves? Elevation { get; init; }

    /// <summary>The middle of its band or, failing that, any frequency that it gives.</summary>
    public double? CentreMHz() => (LowMHz + HighMHz) / 2 ?? FrequencyMHz ?? LowMHz ?? HighMHz;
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

    /// <summary>From curves under their names in JSON. Any other name is passed over.</summary>
    public static PatternCurves Of(IEnumerable<(string Name, IReadOnlyList<CurvePoint> Points)> named)
    {
        var curves = named.ToDictionary(curve => curve.Name, curve => curve.Points);
        return new()
        {
            Co = curves.GetValueOrDefault("co"),
            Cross = curves.GetValueOrDefault("cross"),
            Hh = curves.GetValueOrDefault("hh"),
            Hv = curves.GetValueOrDefault("hv"),
            Vv = curves.GetValueOrDefault("vv"),
            Vh = curves.GetValueOrDefault("vh"),
        };
    }

    /// <summary>The two curves that an antenna of this polarization has. Either may be unknown.</summary>
    public (IReadOnlyList<CurvePoint>? Co, IReadOnlyList<CurvePoint>? Cross) For(Polarization polarization) =>
        polarization is Polarization.H ? (Hh ?? Co, Hv ?? Cross) : (Vv ?? Co, Vh ?? Cross);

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
