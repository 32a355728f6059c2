using Aiem.Antennas.Checking;
using Aiem.Radio.Antennas;
using Aiem.Radio.Propagation;

namespace Aiem.Antennas.Deriving;

/// <summary>A reference family as it was fitted to some antennas.</summary>
/// <param name="CoveredShare">Of the antennas, those whose every cut lies under the family's, outside the main lobe.</param>
/// <param name="LeftOut">The patterns that were of no use, each with the reason.</param>
public sealed record Derivation(
    DishFamily Family,
    int Antennas,
    double CoveredShare,
    IReadOnlyList<FittedTrend> Fits,
    IReadOnlyList<string> LeftOut
)
{
    /// <summary>Fits each parameter of each cut through the worst antenna of each size, less the outliers.</summary>
    /// <exception cref="OutOfRangeException">There are too few antennas, or they are too alike in size.</exception>
    public static Derivation Of(string name, IReadOnlyList<Pattern> patterns)
    {
        var byProblem = patterns.ToLookup(WhyUnusable);
        (Pattern Pattern, double X)[] usable = [.. byProblem[null].Select(pattern => (pattern, InWavelengths(pattern)))];
        var minX = usable.Length == 0 ? 1 : usable.Min(antenna => antenna.X);
        var maxX = usable.Length == 0 ? 1 : usable.Max(antenna => antenna.X);
        var fits = FitTrends(usable, new TrendFitter(minX, maxX));
        if (fits.Count == 0)
        {
            throw new OutOfRangeException(
                $"A reference needs antennas of at least {TrendFitter.MinBins} sizes in wavelengths, each with its gain, diameter and frequency. "
                    + $"Of these {patterns.Count}, {usable.Length} state all three."
            );
        }

        var family = new DishFamily(name, minX, maxX, [.. fits.Select(fit => fit.Trend)]);
        var covered = usable.AsParallel().Count(antenna => Covers(family, antenna.Pattern, antenna.X));
        var leftOut = byProblem
            .Where(group => group.Key is not null)
            .SelectMany(group => group, (group, pattern) => $"{pattern.Id} {group.Key}.");
        return new(family, usable.Length, (double)covered / usable.Length, fits, [.. leftOut]);
    }

    private static double InWavelengths(Pattern pattern) => DishFamily.InWavelengths(pattern.DiameterM!.Value, pattern.CentreMHz()!.Value);

    private static List<FittedTrend> FitTrends((Pattern Pattern, double X)[] antennas, TrendFitter fitter)
    {
        var samplesByParameter = antennas
            .SelectMany(antenna => Readings(antenna.Pattern), (antenna, reading) => (antenna.X, Reading: reading))
            .GroupBy(sample => (sample.Reading.Cut, sample.Reading.Parameter), sample => (sample.X, sample.Reading.Value));
        var fits = samplesByParameter
            .Select(samples => fitter.FitWorst(samples.Key.Cut, samples.Key.Parameter, samples))
            .OfType<FittedTrend>()
            .ToList();

        // A cross-polar cut, such as hv, is capped by its port's co-polar one, hh, and so cannot stand without it.
        var fittedCuts = fits.Select(fit => fit.Trend.Cut).ToHashSet();
        return fits.FindAll(fit => fittedCuts.Contains(CoPolarCutOf(fit.Trend.Cut)));

        static string CoPolarCutOf(string cut) => $"{cut[0]}{cut[0]}";
    }

    private static string? WhyUnusable(Pattern pattern)
    {
        if (pattern.GainDbi is null)
        {
            return "states no gain";
        }

        if (pattern.DiameterM is null)
        {
            return "states no diameter";
        }

        if (pattern.CentreMHz() is null)
        {
            return "states no frequency";
        }

        if (pattern.Curves.Named().Any(cut => DishFamily.IsCoPolar(cut.Name) && Lobes.HalfBeamDeg(cut.Points.Folded()) is not > 0))
        {
            return "has no main beam";
        }

        return null;
    }

    private static IEnumerable<(string Cut, string Parameter, double Value)> Readings(Pattern pattern)
    {
        var horizontal = pattern.Curves.For(Polarization.H);
        var vertical = pattern.Curves.For(Polarization.V);
        var cuts = new PatternCurves
        {
            Hh = horizontal.Co,
            Hv = horizontal.Cross,
            Vv = vertical.Co,
            Vh = vertical.Cross,
        };
        return cuts.Named()
            .SelectMany(
                cut => Readings(cut.Points.Folded(), DishFamily.IsCoPolar(cut.Name), pattern.GainDbi!.Value),
                (cut, reading) => (cut.Name, reading.Parameter, reading.Value)
            );
    }

    private static IEnumerable<(string Parameter, double Value)> Readings(IReadOnlyList<CurvePoint> curve, bool isCoPolar, double gainDbi)
    {
        if (isCoPolar)
        {
            var (_, endDeg, lobeDb) = Lobes.FirstSideLobe(curve)!.Value;
            yield return (DishCut.Peak, gainDbi);
            yield return (DishCut.HalfBeam, Lobes.HalfBeamDeg(curve)!.Value);
            yield return (DishCut.SideLobe, gainDbi + lobeDb);
            yield return (DishCut.SideLobeEnd, endDeg);
        }
        else
        {
            var (endDeg, plateauDb) = Lobes.CrossPlateau(curve);
            yield return (DishCut.CrossPlateau, gainDbi + plateauDb);
            yield return (DishCut.CrossPlateauEnd, Math.Max(endDeg, 0.01));
        }

        foreach (var (angleDeg, parameter) in DishCut.Knots)
        {
            yield return (parameter, gainDbi + curve.At(parameter is DishCut.Back ? 180 : angleDeg));
        }
    }

    private static bool Covers(DishFamily family, Pattern pattern, double x)
    {
        try
        {
            return new MaskChecker(pattern).Check(Masks.Of(family, x)).WorstMarginDb >= 0;
        }
        catch (OutOfRangeException)
        {
            return false;
        }
    }
}
