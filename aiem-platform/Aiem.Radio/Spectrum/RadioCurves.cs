namespace Aiem.Radio.Spectrum;

/// <summary>T/I against frequency offset, for pairs of radios. Their names match in any letter case.</summary>
public sealed class RadioCurves(IReadOnlyList<ThresholdToInterferenceCurve> curves)
{
    private readonly Dictionary<string, Dictionary<string, Polyline>> byVictim = curves
        .GroupBy(curve => curve.VictimRadio, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(group => group.Key, ByInterferer, StringComparer.OrdinalIgnoreCase);

    public double WidestOffsetMHz { get; } = curves.Select(curve => curve.Points[^1].OffsetMHz).DefaultIfEmpty().Max();

    public Polyline? Find(string? victimRadio, string? interfererRadio)
    {
        if (victimRadio is null || interfererRadio is null)
        {
            return null;
        }

        return byVictim.GetValueOrDefault(victimRadio)?.GetValueOrDefault(interfererRadio);
    }

    public bool HasAnyFor(string? victimRadio) => victimRadio is not null && byVictim.ContainsKey(victimRadio);

    private static Dictionary<string, Polyline> ByInterferer(IEnumerable<ThresholdToInterferenceCurve> ofOneVictim) =>
        ofOneVictim.ToDictionary(
            curve => curve.InterfererRadio,
            curve => new Polyline(curve.Points.Select(point => (point.OffsetMHz, point.RatioDb))),
            StringComparer.OrdinalIgnoreCase
        );
}
