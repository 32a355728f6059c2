using Aiem.Radio.Antennas;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Aiem.Antennas.Deriving;

/// <summary>Fits one parameter of a cut as a trend over x, the diameter in wavelengths.</summary>
internal sealed class TrendFitter(double minX, double maxX)
{
    public const int MinBins = 3;

    private const int Bins = 10;

    // Fewer values cannot show which of them is the odd one.
    private const int MinForOutliers = 5;
    private const double OutlierDeviations = 3;

    // The standard deviation of a normal distribution, divided by its median and by its mean absolute deviation.
    private const double DeviationsPerMedian = 1.4826;
    private const double DeviationsPerMean = 1.2533;

    /// <summary>Through the worst sample of each bin of sizes. Null if too few bins have any.</summary>
    public FittedTrend? FitWorst(string cut, string parameter, IEnumerable<(double X, double Value)> samples)
    {
        var worst = samples.GroupBy(sample => BinOf(sample.X)).Select(bin => WorstOf(parameter, [.. bin])).ToArray();
        if (worst.Length < MinBins)
        {
            return null;
        }

        var xs = Array.ConvertAll(worst, point => point.X);
        var values = Array.ConvertAll(worst, point => point.Value);
        var trend = TrendOf(cut, parameter, xs, values);
        var rSquared = values.Variance() < 1e-12 ? 1 : GoodnessOfFit.CoefficientOfDetermination(xs.Select(trend.At), values);
        return new(trend, worst.Length, Math.Round(rSquared, 4));
    }

    /// <summary>The lowest peak gain, or the highest of any other parameter.</summary>
    private static (double X, double Value) WorstOf(string parameter, (double X, double Value)[] bin) =>
        WithoutOutliers(bin).MaxBy(sample => parameter is DishCut.Peak ? -sample.Value : sample.Value);

    private static IEnumerable<(double X, double Value)> WithoutOutliers((double X, double Value)[] bin)
    {
        if (bin.Length < MinForOutliers)
        {
            return bin;
        }

        var median = bin.Select(sample => sample.Value).Median();
        var distances = Array.ConvertAll(bin, sample => Math.Abs(sample.Value - median));

        // Where most are equal, as the variants of one model are, the median distance is 0, and the mean must serve.
        var medianDistance = distances.Median();
        var deviation = medianDistance > 1e-9 ? DeviationsPerMedian * medianDistance : DeviationsPerMean * distances.Mean();
        var maxDistance = OutlierDeviations * deviation;
        return bin.Where(sample => Math.Abs(sample.Value - median) <= maxDistance + 1e-9);
    }

    private static Trend TrendOf(string cut, string parameter, double[] xs, double[] values)
    {
        var logXs = Array.ConvertAll(xs, Math.Log);
        if (parameter is DishCut.Peak)
        {
            var (intercept, slope) = Fit.Line(logXs, values);
            return new(cut, parameter, TrendForm.Logarithm, [slope, intercept]);
        }

        if (parameter is DishCut.HalfBeam or DishCut.SideLobeEnd or DishCut.CrossPlateauEnd)
        {
            var (logFactor, exponent) = Fit.Line(logXs, Array.ConvertAll(values, Math.Log));
            return new(cut, parameter, TrendForm.Power, [Math.Exp(logFactor), exponent]);
        }

        // With no point to spare, a cubic would pass through every one, and swing between them.
        var degree = Math.Min(3, xs.Length - 2);
        return new(cut, parameter, TrendForm.Polynomial, Fit.Polynomial(xs, values, degree));
    }

    /// <summary>The bins are of equal width in ln x.</summary>
    private int BinOf(double x) => maxX > minX ? Math.Min(Bins - 1, (int)(Bins * Math.Log(x / minX) / Math.Log(maxX / minX))) : 0;
}
