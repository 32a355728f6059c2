using Aiem.Antennas.Checking;
using Aiem.Radio.Antennas;
using Aiem.Radio.Propagation;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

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
    private const int Bins = 10;
    private const int MinBins = 3;

    // Fewer values cannot show which of them is the odd one.
    private const int MinForOutliers = 5;
    private const double OutlierDeviations = 3;

    // Of a normal distribution, over its median and its mean absolute deviation.
    private const double DeviationsPerMedian = 1.4826;
    private const double DeviationsPerMean = 1.2533;

    /// <summary>Fits each parameter of each cut through the worst antenna of each size, less the outliers.</summary>
    /// <exception cref="OutOfRangeException">There are too few antennas, or they are too alike in size.</exception>
    public static Derivation Of(string name, IReadOnlyList<Pattern> patterns)
    {
        var byLack = patterns.ToLookup(WhatItLacks);
        (Pattern Pattern, double X)[] usable =
        [
            .. byLack[null].Select(pattern => (pattern, DishFamily.InWavelengths(pattern.DiameterM!.Value, pattern.CentreMHz()!.Value))),
        ];
        var (leastX, mostX) = usable is [] ? (1, 1) : (usable.Min(antenna => antenna.X), usable.Max(antenna => antenna.X));
        List<FittedTrend> fits =
        [
            .. usable
                .SelectMany(antenna => Readings(antenna.Pattern), (antenna, reading) => (antenna.X, Reading: reading))
                .GroupBy(sample => (sample.Reading.Cut, sample.Reading.Parameter), sample => (sample.X, sample.Reading.Value))
                .Select(samples =>
                    TrendOf(samples.Key.Cut, samples.Key.Parameter, WorstOfEachSize(samples.Key.Parameter, samples, leastX, mostX))
                )
                .OfType<FittedTrend>(),
        ];

        // A cross-polar cut is capped by its port's co-polar one, and so cannot stand without it.
        var fitted = fits.Select(fit => fit.Trend.Cut).ToHashSet();
        fits.RemoveAll(fit => !fitted.Contains(new(fit.Trend.Cut[0], 2)));
        if (fits.Count == 0)
        {
            throw new OutOfRangeException(
                $"A reference needs antennas of at least {MinBins} sizes in wavelengths, each with its gain, diameter and frequency. "
                    + $"Of these {patterns.Count}, {usable.Length} state all three."
            );
        }

        var family = new DishFamily(name, leastX, mostX, [.. fits.Select(fit => fit.Trend)]);
        return new(
            family,
            usable.Length,
            (double)usable.AsParallel().Count(antenna => Covers(family, antenna.Pattern, antenna.X)) / usable.Length,
            fits,
            [.. byLack.Where(group => group.Key is not null).SelectMany(group => group, (group, pattern) => $"{pattern.Id} {group.Key}.")]
        );
    }

    private static string? WhatItLacks(Pattern pattern)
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

    /// <summary>The lowest peak, and the highest of all else, in each of some bins of equal width in ln x.</summary>
    private static (double X, double Value)[] WorstOfEachSize(
        string parameter,
        IEnumerable<(double X, double Value)> samples,
        double leastX,
        double mostX
    ) =>
        [
            .. samples
                .GroupBy(sample =>
                    mostX > leastX ? Math.Min(Bins - 1, (int)(Bins * Math.Log(sample.X / leastX) / Math.Log(mostX / leastX))) : 0
                )
                .Select(bin => WithoutOutliers([.. bin]).MaxBy(sample => parameter is DishCut.Peak ? -sample.Value : sample.Value)),
        ];

    private static IEnumerable<(double X, double Value)> WithoutOutliers((double X, double Value)[] bin)
    {
        var median = bin.Select(sample => sample.Value).Median();
        var distances = Array.ConvertAll(bin, sample => Math.Abs(sample.Value - median));

        // Where most are equal, as the variants of one model are, the median distance is 0, and the mean must serve.
        var reach =
            OutlierDeviations
            * (distances.Median() > 1e-9 ? DeviationsPerMedian * distances.Median() : DeviationsPerMean * distances.Mean());
        return bin.Where(sample => bin.Length < MinForOutliers || Math.Abs(sample.Value - median) <= reach + 1e-9);
    }

    private static FittedTrend? TrendOf(string cut, string parameter, (double X, double Value)[] worst)
    {
        if (worst.Length < MinBins)
        {
            return null;
        }

        var xs = Array.ConvertAll(worst, point => point.X);
        var values = Array.ConvertAll(worst, point => point.Value);
        var logXs = Array.ConvertAll(xs, Math.Log);
        Trend trend = parameter switch
        {
            DishCut.Peak when Fit.Line(logXs, values) is var line => new(cut, parameter, TrendForm.Logarithm, [line.B, line.A]),
            DishCut.HalfBeam
            or DishCut.SideLobeEnd
            or DishCut.CrossPlateauEnd when Fit.Line(logXs, Array.ConvertAll(values, Math.Log)) is var line => new(
                cut,
                parameter,
                TrendForm.Power,
                [Math.Exp(line.A), line.B]
            ),
            // With no point to spare, a cubic would pass through every one, and swing between them.
            _ => new(cut, parameter, TrendForm.Polynomial, Fit.Polynomial(xs, values, Math.Min(3, worst.Length - 2))),
        };
        var rSquared = values.Variance() < 1e-12 ? 1 : GoodnessOfFit.CoefficientOfDetermination(xs.Select(trend.At), values);
        return new(trend, worst.Length, Math.Round(rSquared, 4));
    }

    private static bool Covers(DishFamily family, Pattern pattern, double x)
    {
        try
        {
            return new Inspector(pattern).Check(Masks.Of(family, x)).WorstMarginDb >= 0;
        }
        catch (OutOfRangeException)
        {
            return false;
        }
    }
}
