using Aiem.Input.Files;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns;

/// <summary>Puts a cut's samples in order: a horizontal one from 0° to 360°, and a vertical one from −180° to 180°.</summary>
internal static class CutShape
{
    /// <summary>A horizontal cut may leave this much open between its last angle and its first, or else one of its own steps.</summary>
    private const double WidestOpeningDeg = 10;

    private const double DeepestDb = -500;

    /// <summary>Empty if it is refused.</summary>
    public static IReadOnlyList<CurvePoint> Of(DraftCut cut, Levels levels, PatternFile file)
    {
        var samples = InOrder(cut, file);
        if (samples.Find(sample => levels.RelativeDb(sample.Value) is not (>= DeepestDb and <= Levels.NearPeakDb)) is { Line: > 0 } stray)
        {
            var cause =
                levels.RelativeDb(stray.Value) > 0
                    ? $"over {Levels.NearPeakDb} dB above the antenna's gain"
                    : "no level that an antenna can have";
            file.Refuse(stray.Line, $"{stray.Value} is {cause}");
            return [];
        }

        if (samples.Find(sample => levels.RelativeDb(sample.Value) > 0.05) is { Line: > 0 } high)
        {
            file.Warn(high.Line, $"{high.Value} is above the antenna's gain, and it and its like were read as that gain");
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

    private static List<Sample> InOrder(DraftCut cut, PatternFile file)
    {
        List<Sample> samples = [.. cut.Samples];
        if (samples.Count < 2 || samples.Count > InputLimits.PatternPoints)
        {
            file.Refuse(
                cut.Line,
                $"the cut has {PlainText.Count(samples.Count, "point")}, and needs from 2 to {InputLimits.PatternPoints:N0}"
            );
            return [];
        }

        if (samples.Zip(samples.Skip(1)).Sum(step => Math.Sign(step.Second.AngleDeg - step.First.AngleDeg)) < 0)
        {
            samples.Reverse();
        }

        // A cut may pass the seam once, as from 359° to 0°. Any other step back is a slip.
        var turns = 0;
        for (var index = 0; index < samples.Count; index++)
        {
            var sample = samples[index];
            var beforeDeg = index == 0 ? double.MinValue : samples[index - 1].AngleDeg;
            turns += turns == 0 && sample.AngleDeg < beforeDeg - 180 ? 1 : 0;
            samples[index] = sample with { AngleDeg = sample.AngleDeg + 360 * turns };
            var cause =
                Math.Abs(sample.AngleDeg) > 360 ? "is not between -360 and 360"
                : samples[index].AngleDeg < beforeDeg || samples[index].AngleDeg > samples[0].AngleDeg + 360
                    ? "is out of order with its neighbours"
                : null;
            if (cause is not null)
            {
                file.Refuse(sample.Line, $"the angle {sample.AngleDeg} {cause}");
                return [];
            }
        }

        return samples;
    }

    private static IReadOnlyList<CurvePoint> Horizontal(List<CurvePoint> points, DraftCut cut, PatternFile file)
    {
        var firstDeg = points[0].AngleDeg;
        var lastDeg = points[^1].AngleDeg;
        if ((firstDeg, lastDeg) is (0, 180))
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
        return turned[^1].AngleDeg <= 180 && !GoesRound(points) ? turned : Wrapped(points, -180);
    }

    private static bool GoesRound(List<CurvePoint> points) =>
        360 - (points[^1].AngleDeg - points[0].AngleDeg) is var openDeg
        && openDeg < 180
        && openDeg <= Math.Max(WidestOpeningDeg, points.Zip(points.Skip(1)).Max(step => step.Second.AngleDeg - step.First.AngleDeg));

    /// <summary>One whole turn of a cut that repeats.</summary>
    private static IReadOnlyList<CurvePoint> Wrapped(List<CurvePoint> points, double fromDeg)
    {
        List<CurvePoint> repeated = [.. Enumerable.Range(-3, 6).SelectMany(turn => Turned(points, 360 * turn))];
        var turn = repeated.Where((point, index) => index == 0 || point != repeated[index - 1]).ToList().Within(fromDeg, fromDeg + 360);

        // A file that gives both ends of the turn, and differently, has a step there, of which only the inner side belongs.
        return
        [
            .. turn.Where(
                    (point, index) =>
                        !(point.AngleDeg == fromDeg && turn[index + 1].AngleDeg == fromDeg)
                        && !(point.AngleDeg == fromDeg + 360 && turn[index - 1].AngleDeg == point.AngleDeg)
                )
                .Select(point => point with { GainDb = Math.Round(point.GainDb, 4) }),
        ];
    }

    private static IEnumerable<CurvePoint> Turned(List<CurvePoint> points, double byDeg) =>
        points.Select(point => point with { AngleDeg = Math.Round(point.AngleDeg + byDeg, 6) + 0.0 });
}
