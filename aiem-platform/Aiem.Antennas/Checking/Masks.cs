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
        var frequencyMHz = pattern.CentreMHz() ?? throw new OutOfRangeException("it states no frequency");
        var dish = new Dish(frequencyMHz, pattern.DiameterM, pattern.GainDbi);
        if (ReferencePatterns.EtsiClassOf(name) is { } etsiClass)
        {
            var classes = EtsiClasses.At(frequencyMHz, etsiClass);
            if (classes.Length == 0)
            {
                var named = etsiClass is "" ? "class" : $"class {etsiClass}";
                throw new OutOfRangeException($"ETSI EN 302 217-4 has no {named} at {frequencyMHz} MHz");
            }

            return classes;
        }

        if (ReferencePatterns.FamilyOf(name) is { } family)
        {
            var inWavelengths = dish.InWavelengths ?? throw new OutOfRangeException("it states no diameter");
            return [Of(family, inWavelengths)];
        }

        var reference = ReferencePatterns.Of(name, dish);
        var fromDeg = dish.ByF699().MainLobeEndDeg;
        return [new() { Name = ModelNames.KeyOf(name).ToLowerInvariant(), Curves = InDbi(reference, (_, _) => fromDeg) }];
    }

    /// <summary>The main lobe is no upper limit: a real dish must have at least its gain, and at most its width.</summary>
    /// <param name="x">The diameter in wavelengths.</param>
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
    public static Mask Of(Pattern pattern)
    {
        if (pattern.GainDbi is null)
        {
            return new()
            {
                Name = pattern.Id,
                IsRelative = true,
                Curves = InDbi(pattern, (_, _) => 0),
            };
        }

        return new()
        {
            Name = pattern.Id,
            Curves = InDbi(pattern, (cut, curve) => DishFamily.IsCoPolar(cut) ? Lobes.MainLobeEndDeg(curve) : 0),
            Notes = [$"{pattern.Id} is a pattern, and its co-polar curves are a limit only outside its main lobe."],
        };
    }

    private static PatternCurves InDbi(Pattern pattern, Func<string, IReadOnlyList<CurvePoint>, double> startDeg)
    {
        return PatternCurves.Of(pattern.Curves.Named().Select(cut => (cut.Name, Limit(cut.Name, cut.Points.Folded()))));

        IReadOnlyList<CurvePoint> Limit(string cut, IReadOnlyList<CurvePoint> folded)
        {
            var fromDeg = Math.Min(Math.Round(startDeg(cut, folded), 6), 180);
            var gainDbi = pattern.GainDbi ?? 0;
            return [.. folded.Within(fromDeg, 180).Select(point => point with { GainDb = Math.Round(point.GainDb + gainDbi, 3) })];
        }
    }
}
