namespace Aiem.Contracts;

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
