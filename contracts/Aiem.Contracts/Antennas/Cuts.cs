namespace Aiem.Contracts;

/// <summary>Reads and combines curves that are straight between their points. A repeated angle is a step, and there the later point holds.</summary>
public static class Cuts
{
    /// <summary>The curve is flat beyond its ends, and is not mirrored.</summary>
    public static double At(this IReadOnlyList<CurvePoint> points, double angleDeg) => points.Interpolate(angleDeg, justBefore: false);

    /// <summary>Differs from <see cref="At"/> only at a step.</summary>
    public static double JustBefore(this IReadOnlyList<CurvePoint> points, double angleDeg) =>
        points.Interpolate(angleDeg, justBefore: true);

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
    public static IReadOnlyList<CurvePoint> Folded(this IReadOnlyList<CurvePoint> points)
    {
        var right = points.Within(0, 180);
        if (points[^1].AngleDeg <= 180)
        {
            return right;
        }

        var left = points.Within(180, 360).Mirrored();
        return Envelope([right, left]);
    }

    /// <summary>The part between two angles, with a point on each.</summary>
    public static IReadOnlyList<CurvePoint> Within(this IReadOnlyList<CurvePoint> points, double fromDeg, double toDeg)
    {
        List<CurvePoint> part = [.. points.Where(point => point.AngleDeg >= fromDeg && point.AngleDeg <= toDeg)];
        if (part.Count == 0 || part[0].AngleDeg != fromDeg)
        {
            part.Insert(0, new(fromDeg, points.At(fromDeg)));
        }

        if (part[^1].AngleDeg != toDeg)
        {
            part.Add(new(toDeg, points.At(toDeg)));
        }

        return part;
    }

    /// <summary>A curve through the highest of some at each of their angles. It is nowhere under any of them.</summary>
    public static IReadOnlyList<CurvePoint> Envelope(IReadOnlyList<IReadOnlyList<CurvePoint>> curves)
    {
        if (curves.Count == 1)
        {
            return curves[0];
        }

        var anglesDeg = curves.SelectMany(curve => curve, (_, point) => point.AngleDeg).Distinct().Order();
        return [.. anglesDeg.SelectMany(angleDeg => HighestAt(curves, angleDeg))];
    }

    private static IEnumerable<CurvePoint> HighestAt(IReadOnlyList<IReadOnlyList<CurvePoint>> curves, double angleDeg) =>
        new[] { curves.Max(curve => curve.JustBefore(angleDeg)), curves.Max(curve => curve.At(angleDeg)) }
            .Distinct()
            .Select(gainDb => new CurvePoint(angleDeg, gainDb));

    private static CurvePoint[] Mirrored(this IReadOnlyList<CurvePoint> points) =>
        [.. points.Reverse().Select(point => point with { AngleDeg = Math.Round(360 - point.AngleDeg, 9) })];

    private static double Interpolate(this IReadOnlyList<CurvePoint> points, double angleDeg, bool justBefore)
    {
        var next = 0;
        var end = points.Count;
        while (next < end)
        {
            var middle = (next + end) / 2;
            var isPassed = justBefore ? points[middle].AngleDeg < angleDeg : points[middle].AngleDeg <= angleDeg;
            if (isPassed)
            {
                next = middle + 1;
            }
            else
            {
                end = middle;
            }
        }

        var from = points[Math.Max(next - 1, 0)];
        var to = points[Math.Min(next, points.Count - 1)];
        if (from.AngleDeg == to.AngleDeg || to.AngleDeg == angleDeg)
        {
            return to.GainDb;
        }

        return double.Lerp(from.GainDb, to.GainDb, (angleDeg - from.AngleDeg) / (to.AngleDeg - from.AngleDeg));
    }
}
