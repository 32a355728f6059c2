namespace Aiem.Antennas;

/// <summary>Reads the figures that describe a beam off a curve that runs from 0° to 180°.</summary>
public static class Lobes
{
    private const double HalfPowerDb = 3;
    private const double MainLobeDepthDb = 10;

    /// <summary>A first side lobe or a cross-polar plateau lies nearer to boresight than this, unless the beam is very wide.</summary>
    private const double NearDeg = 30;

    /// <summary>Of a horizontal cut, between the nearest directions on either side in which it is 3 dB under its boresight. Null if it never is.</summary>
    public static double? BeamwidthDeg(IReadOnlyList<CurvePoint> cut)
    {
        var round = cut.AllRound();
        CurvePoint[] anticlockwise = [.. round.Reverse().Select(point => point with { AngleDeg = 360 - point.AngleDeg })];
        return HalfBeamDeg(round) + HalfBeamDeg(anticlockwise);
    }

    public static double? HalfBeamDeg(IReadOnlyList<CurvePoint> curve) => FirstUnder(curve, curve[0].GainDb - HalfPowerDb, afterDeg: 0);

    /// <summary>
    /// The first flat stretch or local peak after the main lobe. An envelope that only falls has neither, and its first corner that is 10 dB
    /// down stands in.
    /// </summary>
    /// <returns>Null for a curve with no beam.</returns>
    public static (double StartDeg, double EndDeg, double GainDb)? FirstSideLobe(IReadOnlyList<CurvePoint> curve)
    {
        if (HalfBeamDeg(curve) is not { } halfBeamDeg)
        {
            return null;
        }

        CurvePoint[] outer = [.. curve.Where(point => point.AngleDeg >= halfBeamDeg).Distinct()];
        var start = Enumerable.Range(0, outer.Length - 1).FirstOrDefault(index => outer[index + 1].GainDb >= outer[index].GainDb, -1);
        if (start < 0 || outer[start].AngleDeg > Math.Max(NearDeg, 4 * halfBeamDeg))
        {
            var corner = outer.FirstOrDefault(point => point.GainDb <= curve[0].GainDb - MainLobeDepthDb, outer[^1]);
            return (corner.AngleDeg, corner.AngleDeg, corner.GainDb);
        }

        var end = start;
        while (end + 1 < outer.Length && outer[end + 1].GainDb >= outer[end].GainDb)
        {
            end++;
        }

        return (outer[start].AngleDeg, outer[end].AngleDeg, outer[end].GainDb);
    }

    /// <summary>Where it is 10 dB down, or stops falling if that is sooner.</summary>
    public static double MainLobeEndDeg(IReadOnlyList<CurvePoint> curve) =>
        Math.Min(FirstSideLobe(curve)?.StartDeg ?? 0, FirstUnder(curve, curve[0].GainDb - MainLobeDepthDb, afterDeg: 0) ?? 180);

    /// <summary>The highest of a cross-polar curve near boresight, and where it has fallen 3 dB from that.</summary>
    public static (double EndDeg, double GainDb) CrossPlateau(IReadOnlyList<CurvePoint> curve)
    {
        var top = curve.Within(0, NearDeg).MaxBy(point => point.GainDb);
        return (FirstUnder(curve, top.GainDb - HalfPowerDb, top.AngleDeg) ?? 180, top.GainDb);
    }

    /// <summary>The first angle at which a curve falls to a level.</summary>
    private static double? FirstUnder(IReadOnlyList<CurvePoint> curve, double levelDb, double afterDeg)
    {
        for (var index = 1; index < curve.Count; index++)
        {
            var from = curve[index - 1];
            var to = curve[index];
            if (from.AngleDeg >= afterDeg && from.GainDb > levelDb && to.GainDb <= levelDb)
            {
                return double.Lerp(from.AngleDeg, to.AngleDeg, (from.GainDb - levelDb) / (from.GainDb - to.GainDb));
            }
        }

        return null;
    }
}
