namespace Aiem.Contracts;

/// <summary>Reads and combines curves that are straight between their points. A repeated angle is a step, and there the later point holds.</summary>
public static class Cuts
{
    /// <summary>The curve is flat beyond its ends, and is not mirrored.</summary>
    public static double At(this IReadOnlyList<CurvePoint> points, double angleDeg) => points.Between(angleDeg, justBefore: false);

    /// <summary>Differs from <see cref="At"/> only at a step.</summary>
    public static double JustBefore(this IReadOnlyList<CurvePoint> points, double angleDeg) => points.Between(angleDeg, justBefore: true);

    /// <summary>A horizontal cut from 0° to 360°.</summary>
    public static IReadOnlyList<CurvePoint> AllRound(this IReadOnlyList<CurvePoint> points)
    {
        if (points[^1].AngleDeg > 180)
        {
            return points.Within(0, 360);
        }

        var half = points.Within(0, 180);
        return [.. half, .. half.Mirrored().Skip(1)];
    }

    /// <summary>A horizontal cut from 0° to 180°, with the higher of its two sides at each angle.</summary>
    public static IReadOnlyList<CurvePoint> Folded(this IReadOnlyList<CurvePoint> points) =>
        points[^1].AngleDeg <= 180 ? points.Within(0, 180) : Envelope([points.Within(0, 180), points.Within(180, 360).Mirrored()]);

    /// <summary>The part between two angles, with a point on each.</summary>
    public static IReadOnlyList<CurvePoint> Within(this IReadOnlyList<CurvePoint> points, double fromDeg, double toDeg)
    {
        List<CurvePoint> part = [.. points.Where(point => point.AngleDeg >= fromDeg && point.AngleDeg <= toDeg)];
        part.InsertRange(0, part is [var first, ..] && first.AngleDeg == fromDeg ? [] : [new(fromDeg, points.At(fromDeg))]);
        part.AddRange(part[^1].AngleDeg == toDeg ? [] : [new(toDeg, points.At(toDeg))]);
        return part;
    }

    /// <summary>A curve through the highest of some at each of their angles. It is nowhere under any of them.</summary>
    public static IReadOnlyList<CurvePoint> Envelope(IReadOnlyList<IReadOnlyList<CurvePoint>> curves) =>
        curves is [var only]
            ? only
            :
            [
                .. curves
                    .SelectMany(curve => curve, (_, point) => point.AngleDeg)
                    .Distinct()
                    .Order()
                    .SelectMany(angleDeg => HighestAt(curves, angleDeg)),
            ];

    private static IEnumerable<CurvePoint> HighestAt(IReadOnlyList<IReadOnlyList<CurvePoint>> curves, double angleDeg) =>
        new[] { curves.Max(curve => curve.JustBefore(angleDeg)), curves.Max(curve => curve.At(angleDeg)) }
            .Distinct()
            .Select(gainDb => new CurvePoint(angleDeg, gainDb));

    private static CurvePoint[] Mirrored(this IReadOnlyList<CurvePoint> points) =>
        [.. points.Reverse().Select(point => point with { AngleDeg = Math.Round(360 - point.AngleDeg, 9) })];

    private static double Between(this IReadOnlyList<CurvePoint> points, double angleDeg, bool justBefore)
    {
        var next = 0;
        var end = points.Count;
        while (next < end)
        {
            var middle = (next + end) / 2;
            var isPassed = justBefore ? points[middle].AngleDeg < angleDeg : points[middle].AngleDeg <= angleDeg;
            (next, end) = isPassed ? (middle + 1, end) : (next, middle);
        }

        var from = points[Math.Max(next - 1, 0)];
        var to = points[Math.Min(next, points.Count - 1)];
        return from.AngleDeg == to.AngleDeg || to.AngleDeg == angleDeg
            ? to.GainDb
            : double.Lerp(from.GainDb, to.GainDb, (angleDeg - from.AngleDeg) / (to.AngleDeg - from.AngleDeg));
    }
}
