using Aiem.Radio.Propagation;

namespace Aiem.Radio.Antennas;

/// <summary>The built-in patterns, as points that lie within 0.005 dB of their formulas.</summary>
public static class ReferencePatterns
{
    public const string Names = "f699, f1245, etsi-1 to etsi-4 (or a lettered class, such as etsi-3B), and type-U, -A, -E, -G or -F";

    private const double ToleranceDb = 0.004;
    private const double EpsilonDeg = 1e-9;

    /// <summary>Inside an ETSI envelope's first angle, where it says nothing.</summary>
    private const double BoresightCrossPolarDb = 30;

    /// <summary>Whether it is one of <see cref="Names"/>, in any case and punctuation.</summary>
    public static bool IsName(string name) =>
        ModelNames.KeyOf(name) is "F699" or "F1245" || FamilyOf(name) is not null || EtsiClassOf(name) is { Length: > 0 };

    public static DishFamily? FamilyOf(string name) =>
        KeyAfter("TYPE", name) is { } letter ? DishTypes.ByLetter.GetValueOrDefault(letter) : null;

    /// <summary>Such as 3B. It is empty for plain "etsi", and null for any other name.</summary>
    public static string? EtsiClassOf(string name)
    {
        var etsiClass = KeyAfter("ETSI", name);
        var exists = etsiClass is "" or "1" or "1A" or "1B" or "1C" or "2" or "3" or "3A" or "3B" or "3C" or "4";
        return exists ? etsiClass : null;
    }

    /// <exception cref="OutOfRangeException">The pattern does not cover this dish.</exception>
    public static Pattern Of(string name, Dish dish)
    {
        if (FamilyOf(name) is { } family)
        {
            return Of(family, dish);
        }

        var peaks = dish.ByF699();
        if (EtsiClassOf(name) is { } etsiClass)
        {
            return Described(EtsiClasses.Prefix + etsiClass, dish, peaks.GainDbi, EtsiCurves(etsiClass, dish, peaks));
        }

        if (ModelNames.KeyOf(name) is "F699")
        {
            return Described("f699", dish, peaks.GainDbi, new() { Co = Tabulate(peaks.GainDb, peaks.CornersDeg) });
        }

        if (dish.FrequencyMHz >= F1245Curve.LowestMHz)
        {
            var mean = new F1245Curve(peaks);
            return Described("f1245", dish, peaks.GainDbi, new() { Co = Tabulate(mean.GainDb, mean.CornersDeg) });
        }

        throw new OutOfRangeException($"ITU-R F.1245 starts at 1 GHz, and does not cover {dish.FrequencyMHz} MHz");
    }

    /// <exception cref="OutOfRangeException">The family has no pattern at this size.</exception>
    public static Pattern Of(DishFamily family, Dish dish)
    {
        var cuts = family.CutsAt(family.SizeOf(dish));
        var peakDbi = cuts.Values.Max(cut => cut.PeakDbi)!.Value;
        var curves = cuts.Select(cut =>
            (cut.Key, Tabulate(angleDeg => Math.Min(0, cut.Value.GainDbi(angleDeg) - peakDbi), cut.Value.CornersDeg))
        );
        return Described(family.Name, dish, peakDbi, PatternCurves.Of(curves)) with
        {
            Type = FamilyOf(family.Name) is null ? null : family.Name[^1..],
        };
    }

    /// <summary>What a user of a built-in pattern should know.</summary>
    public static IEnumerable<string> DoubtsAbout(string name, Dish dish)
    {
        if (FamilyOf(name) is { } family)
        {
            return family.DoubtsAt(family.SizeOf(dish));
        }

        if (EtsiClassOf(name) is null)
        {
            return [];
        }

        return [EtsiClasses.Caution];
    }

    /// <summary>A function of the angle off boresight as points, from 0° to 180°.</summary>
    /// <param name="cornersDeg">Wherever it may bend sharply or step.</param>
    public static IReadOnlyList<CurvePoint> Tabulate(Func<double, double> gainDb, IEnumerable<double> cornersDeg)
    {
        double[] ends = [.. cornersDeg.Where(angleDeg => angleDeg is > 0 and < 180).Concat([0, 180]).Distinct().Order()];
        List<CurvePoint> points = [];
        foreach (var (fromDeg, toDeg) in ends.Zip(ends[1..]))
        {
            var start = new CurvePoint(fromDeg, gainDb(fromDeg + EpsilonDeg));
            Add(start);
            Divide(start, new(toDeg, gainDb(toDeg - EpsilonDeg)));
        }

        return points;

        void Divide(CurvePoint from, CurvePoint to)
        {
            var middleDeg = (from.AngleDeg + to.AngleDeg) / 2;
            var middle = new CurvePoint(middleDeg, gainDb(middleDeg));
            if (to.AngleDeg - from.AngleDeg < 1e-4 || Math.Abs(middle.GainDb - (from.GainDb + to.GainDb) / 2) <= ToleranceDb)
            {
                Add(to);
                return;
            }

            Divide(from, middle);
            Divide(middle, to);
        }

        void Add(CurvePoint exact)
        {
            var point = new CurvePoint(Math.Round(exact.AngleDeg, 6), Math.Round(exact.GainDb, 3) + 0.0);
            if (points.Count == 0 || points[^1] != point)
            {
                points.Add(point);
            }
        }
    }

    /// <summary>The rest of a name's key, or null if that does not start with the prefix.</summary>
    private static string? KeyAfter(string prefix, string name)
    {
        var key = ModelNames.KeyOf(name);
        return key.StartsWith(prefix, StringComparison.Ordinal) ? key[prefix.Length..] : null;
    }

    private static Pattern Described(string name, Dish dish, double gainDbi, PatternCurves curves) =>
        new()
        {
            Id = dish.DiameterM is { } diameterM ? $"{name}-{diameterM:0.0##}m" : name,
            FrequencyMHz = dish.FrequencyMHz,
            GainDbi = Math.Round(gainDbi, 3),
            DiameterM = dish.DiameterM,
            Curves = curves,
        };

    /// <summary>The highest of the classes that have the name, with the main lobe of F.699.</summary>
    private static PatternCurves EtsiCurves(string etsiClass, Dish dish, F699Curve peaks)
    {
        var masks = EtsiClasses.At(dish.FrequencyMHz, etsiClass);
        var horizontal = masks.Select(mask => mask.Curves.For(Polarization.H));
        var vertical = masks.Select(mask => mask.Curves.For(Polarization.V));
        var curves = new PatternCurves
        {
            Hh = Highest(horizontal.Select(port => port.Co), peaks.GainDb),
            Hv = Highest(horizontal.Select(port => port.Cross), CrossLobeDb),
            Vv = Highest(vertical.Select(port => port.Co), peaks.GainDb),
            Vh = Highest(vertical.Select(port => port.Cross), CrossLobeDb),
        };
        if (curves.Vv is null)
        {
            throw new OutOfRangeException($"ETSI EN 302 217-4 has no class {etsiClass} at {dish.FrequencyMHz} MHz");
        }

        return curves;

        double CrossLobeDb(double angleDeg) => Math.Min(peaks.GainDb(angleDeg), -BoresightCrossPolarDb);

        IReadOnlyList<CurvePoint>? Highest(IEnumerable<IReadOnlyList<CurvePoint>?> limitsDbi, Func<double, double> mainLobeDb)
        {
            var known = limitsDbi.OfType<IReadOnlyList<CurvePoint>>().ToArray();
            return known.Length == 0 ? null : WithMainLobe(Cuts.Envelope(known), mainLobeDb, peaks);
        }
    }

    /// <summary>An envelope in dBi as a curve relative to boresight. Inside its first angle, the main lobe holds where that is higher.</summary>
    private static IReadOnlyList<CurvePoint> WithMainLobe(
        IReadOnlyList<CurvePoint> limitDbi,
        Func<double, double> mainLobeDb,
        F699Curve peaks
    )
    {
        return Tabulate(GainDb, [.. peaks.CornersDeg, .. limitDbi.Select(point => point.AngleDeg)]);

        double GainDb(double angleDeg)
        {
            var gainDb = limitDbi.At(angleDeg) - peaks.GainDbi;
            if (angleDeg < limitDbi[0].AngleDeg)
            {
                gainDb = Math.Max(gainDb, mainLobeDb(angleDeg));
            }

            return Math.Min(0, gainDb);
        }
    }
}
