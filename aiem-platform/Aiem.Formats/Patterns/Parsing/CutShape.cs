using Aiem.Input.Files;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns.Parsing;

/// <summary>Puts a cut's samples in order: a horizontal one from 0° to 360°, and a vertical one from −180° to 180°.</summary>
internal static class CutShape
{
    /// <summary>A cut goes all the way round if the gap from its last angle to its first is no wider than this, or than its widest step.</summary>
    private const double MaxGapDeg = 10;

    private const double MinLevelDb = -500;

    /// <summary>A value this little above the gain is taken for rounding, and draws no warning.</summary>
    private const double RoundingDb = 0.05;

    /// <summary>Empty if it is refused.</summary>
    public static IReadOnlyList<CurvePoint> Of(RawCut cut, LevelConverter levels, PatternFile file)
    {
        var samples = InOrder(cut, file);
        var stray = samples.FindIndex(sample => levels.RelativeDb(sample.Value) is not (>= MinLevelDb and <= LevelConverter.NearPeakDb));
        if (stray >= 0)
        {
            var (_, value, line) = samples[stray];
            var cause =
                levels.RelativeDb(value) > 0
                    ? $"over {LevelConverter.NearPeakDb} dB above the antenna's gain"
                    : "no level that an antenna can have";
            file.Refuse(line, $"{value} is {cause}");
            return [];
        }

        var high = samples.FindIndex(sample => levels.RelativeDb(sample.Value) > RoundingDb);
        if (high >= 0)
        {
            file.Warn(samples[high].Line, $"{samples[high].Value} is above the antenna's gain, and it and its like were read as that gain");
        }

        List<CurvePoint> points = samples.ConvertAll(sample => new CurvePoint(
            sample.AngleDeg,
            Math.Round(Math.Min(0, levels.RelativeDb(sample.Value)), 4) + 0.0
        ));
        if (points.Count == 0)
        {
            return [];
        }

        if (cut.IsElevation)
        {
            return Vertical(points);
        }

        return Horizontal(points, cut, file);
    }

    private static List<CutSample> InOrder(RawCut cut, PatternFile file)
    {
        List<CutSample> samples = [.. cut.Samples];
        if (samples.Count < 2 || samples.Count > InputLimits.PatternPoints)
        {
            file.Refuse(
                cut.Line,
                $"the cut has {PlainText.Count(samples.Count, "point")}, and needs from 2 to {InputLimits.PatternPoints:N0}"
            );
            return [];
        }

        var direction = samples.Zip(samples.Skip(1)).Sum(step => Math.Sign(step.Second.AngleDeg - step.First.AngleDeg));
        if (direction < 0)
        {
            samples.Reverse();
        }

        // A cut may wrap round once, as from 359° to 0°. Any other step back is a mistake.
        var offsetDeg = 0;
        for (var index = 0; index < samples.Count; index++)
        {
            var sample = samples[index];
            var beforeDeg = index == 0 ? double.MinValue : samples[index - 1].AngleDeg;
            if (Math.Abs(sample.AngleDeg) > 360)
            {
                file.Refuse(sample.Line, $"the angle {sample.AngleDeg} is not between -360 and 360");
                return [];
            }

            if (sample.AngleDeg < beforeDeg - 180)
            {
                offsetDeg = 360;
            }

            samples[index] = sample with { AngleDeg = sample.AngleDeg + offsetDeg };
            if (samples[index].AngleDeg < beforeDeg || samples[index].AngleDeg > samples[0].AngleDeg + 360)
            {
                file.Refuse(sample.Line, $"the angle {sample.AngleDeg} is out of order with its neighbours");
                return [];
            }
        }

        return samples;
    }

    private static IReadOnlyList<CurvePoint> Horizontal(List<CurvePoint> points, RawCut cut, PatternFile file)
    {
        var firstDeg = points[0].AngleDeg;
        var lastDeg = points[^1].AngleDeg;
        if (firstDeg == 0 && lastDeg == 180)
        {
            file.Assume("a cut ends at 180°, and was taken to be the same on both sides");
            return points.AllRound();
        }

        if (!GoesRound(points))
        {
            file.Refuse(
                cut.Samples[^1].Line,
                $"the cut covers only {firstDeg}° to {lastDeg}°, and must go all the way round, or from 0° to 180°"
            );
            return [];
        }

        return Wrapped(points, 0);
    }

    /// <summary>It may cover as little as the main lobe.</summary>
    private static IReadOnlyList<CurvePoint> Vertical(List<CurvePoint> points)
    {
        var turnsDeg = 360 * Math.Floor((points[0].AngleDeg + 180) / 360);
        var turned = Turned(points, -turnsDeg).ToList();
        if (turned[^1].AngleDeg <= 180 && !GoesRound(points))
        {
            return turned;
        }

        return Wrapped(points, -180);
    }

    private static bool GoesRound(List<CurvePoint> points)
    {
        var gapDeg = 360 - (points[^1].AngleDeg - points[0].AngleDeg);
        var stepsDeg = points.Zip(points.Skip(1), (point, next) => next.AngleDeg - point.AngleDeg);
        return gapDeg < 180 && gapDeg <= Math.Max(MaxGapDeg, stepsDeg.Max());
    }

    /// <summary>One whole turn of a cut that repeats.</summary>
    private static IReadOnlyList<CurvePoint> Wrapped(List<CurvePoint> points, double fromDeg)
    {
        List<CurvePoint> repeated = [.. Enumerable.Range(-3, 6).SelectMany(turn => Turned(points, 360 * turn))];
        var withoutDuplicates = repeated.Where((point, index) => index == 0 || point != repeated[index - 1]).ToList();
        var turn = withoutDuplicates.Within(fromDeg, fromDeg + 360);
        return [.. turn.Where((_, index) => !IsOutsideStep(index)).Select(point => point with { GainDb = Math.Round(point.GainDb, 4) })];

        // A file that gives different values for the two ends of the turn has a step there. Only its inner side belongs to the turn.
        bool IsOutsideStep(int index) =>
            (turn[index].AngleDeg == fromDeg && turn[index + 1].AngleDeg == fromDeg)
            || (turn[index].AngleDeg == fromDeg + 360 && turn[index - 1].AngleDeg == turn[index].AngleDeg);
    }

    private static IEnumerable<CurvePoint> Turned(List<CurvePoint> points, double byDeg) =>
        points.Select(point => point with { AngleDeg = Math.Round(point.AngleDeg + byDeg, 6) + 0.0 });
}
