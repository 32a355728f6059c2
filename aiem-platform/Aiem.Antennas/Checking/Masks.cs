using Aiem.Radio.Antennas;
using Aiem.Radio.Propagation;

namespace Aiem.Antennas.Checking;

/// <summary>The built-in masks, and masks made of patterns.</summary>
public static class Masks
{
    /// <summary>Stands for every ETSI class of a pattern's band.</summary>
    public const string AnyEtsiClass = "etsi";

    public const string Names = $"{AnyEtsiClass}, {ReferencePatterns.Names}";

    public static bool IsName(string name) => ReferencePatterns.IsName(name) || ReferencePatterns.EtsiClassOf(name) is not null;

    /// <summary>The masks of this name for a pattern's size and frequency. It is enough to meet one of them.</summary>
    /// <exception cref="OutOfRangeException">There is none.</exception>
    public static Mask[] For(string name, Pattern pattern)
    {
        var dish = new Dish(
            pattern.CentreMHz() ?? throw new OutOfRangeException("it states no frequency"),
            pattern.DiameterM,
            pattern.GainDbi
        );
        if (ReferencePatterns.EtsiClassOf(name) is { } etsiClass)
        {
            if (EtsiClasses.At(dish.FrequencyMHz, etsiClass) is not { Length: > 0 } classes)
            {
                throw new OutOfRangeException(
                    $"ETSI EN 302 217-4 has no class {etsiClass}{(etsiClass is "" ? "" : " ")}at {dish.FrequencyMHz} MHz"
                );
            }

            return classes;
        }

        if (ReferencePatterns.FamilyOf(name) is { } family)
        {
            return [Of(family, dish.InWavelengths ?? throw new OutOfRangeException("it states no diameter"))];
        }

        var reference = ReferencePatterns.Of(name, dish);
        var fromDeg = dish.ByF699().MainLobeEndDeg;
        return [new() { Name = ModelNames.KeyOf(name).ToLowerInvariant(), Curves = InDbi(reference, (_, _) => fromDeg) }];
    }

    /// <summary>The main lobe is no upper limit: a real dish must have at least its gain, and at most its width.</summary>
    public static Mask Of(DishFamily family, double x)
    {
        var cuts = family.CutsAt(x);
        var reference = ReferencePatterns.Of(family, new(300, x, null));
        return new()
        {
            Name = family.Name,
            Curves = InDbi(reference, (cut, _) => cuts[cut].MainLobeEndDeg),
            LeastGainDbi = reference.GainDbi,
            WidestBeamsDeg = cuts.Where(cut => cut.Value.HalfBeamDeg is not null)
                .ToDictionary(cut => cut.Key, cut => Math.Round(2 * cut.Value.HalfBeamDeg!.Value, 3)),
            Notes = ["This is a check against a reference pattern, and no norm's verdict.", .. family.DoubtsAt(x)],
        };
    }

    /// <summary>In dBi outside its main lobe if it states its gain, and otherwise relative and all the way round.</summary>
    public static Mask Of(Pattern pattern) =>
        new()
        {
            Name = pattern.Id,
            IsRelative = pattern.GainDbi is null ? true : null,
            Curves = InDbi(pattern, (cut, curve) =>
                pattern.GainDbi is null || !DishFamily.IsCoPolar(cut) ? 0 : Lobes.MainLobeEndDeg(curve)
            ),
            Notes = pattern.GainDbi is null
                ? null
                : [$"{pattern.Id} is a pattern, and its co-polar curves are a limit only outside its main lobe."],
        };

    private static PatternCurves InDbi(Pattern pattern, Func<string, IReadOnlyList<CurvePoint>, double> startDeg)
    {
        return PatternCurves.Of(pattern.Curves.Named().Select(cut => (cut.Name, Limit(cut.Name, cut.Points.Folded()))));

        IReadOnlyList<CurvePoint> Limit(string cut, IReadOnlyList<CurvePoint> folded) =>
            [
                .. folded
                    .Within(Math.Min(Math.Round(startDeg(cut, folded), 6), 180), 180)
                    .Select(point => point with { GainDb = Math.Round(point.GainDb + (pattern.GainDbi ?? 0), 3) }),
            ];
    }
}
