namespace Aiem.Radio.Spectrum;

/// <summary>T/I against frequency offset, for pairs of radios. Their names match in any letter case.</summary>
public sealed class RadioCurves(IReadOnlyList<ThresholdToInterferenceCurve> curves)
{
    private readonly Dictionary<string, Dictionary<string, Polyline>> byVictim = curves
        .GroupBy(curve => curve.VictimRadio, StringComparer.OrdinalIgnoreCase)
        .ToDictionary(
            group => group.Key,
            group =>
                group.ToDictionary(
                    curve => curve.InterfererRadio,
                    curve => new Polyline(curve.Points.Select(point => (point.OffsetMHz, point.RatioDb))),
                    StringComparer.OrdinalIgnoreCase
                ),
            StringComparer.OrdinalIgnoreCase
        );

    public double WidestOffsetMHz { get; } = curves.Select(curve => curve.Points[^1].OffsetMHz).DefaultIfEmpty().Max();

    public Polyline? Find(string? victimRadio, string? interfererRadio) =>
        victimRadio is null || interfererRadio is null ? null : byVictim.GetValueOrDefault(victimRadio)?.GetValueOrDefault(interfererRadio);

    public bool HasAnyFor(string? victimRadio) => victimRadio is not null && byVictim.ContainsKey(victimRadio);
}
