using System.Runtime.CompilerServices;
using Aiem.Radio.Antennas;

namespace Aiem.Radio.Kernel;

/// <summary>
/// A tabulated curve made quick to look up, wherever an error of 1e-7° in the angle cannot matter. At a corner, on too steep a slope,
/// and for a curve that is unknown, it gives NaN.
/// </summary>
internal readonly struct GainLookupTable
{
    public const double SteepestDbPerDeg = 100;

    private const int BinsPerDeg = 4;
    private const int LastBin = 360 * BinsPerDeg;

    // Each table is built once, and lives as long as its curve.
    private static readonly ConditionalWeakTable<TabulatedCurve, Table> Tables = [];
    private static readonly Table Unknown = new([NotEstimated(360)], new int[LastBin + 1]);

    private readonly Piece[] pieces;
    private readonly int[] firstByBin;
    private readonly double ceilingDb;

    public GainLookupTable(GainCurve? curve)
    {
        var shape = curve;
        if (curve is AssumedCrossCurve assumed)
        {
            shape = assumed.Co;
            ceilingDb = -assumed.CrossPolarDb;
        }

        var table = shape is TabulatedCurve tabulated ? Tables.GetValue(tabulated, Build) : Unknown;
        pieces = table.Pieces;
        firstByBin = table.FirstByBin;
    }

    /// <param name="clockwiseDeg">In [0°, 360°], or NaN.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GainDb(double clockwiseDeg)
    {
        var at = firstByBin[Math.Min((uint)double.ConvertToIntegerNative<int>(clockwiseDeg * BinsPerDeg), LastBin)];
        while (clockwiseDeg > pieces[at].ToDeg)
        {
            at++;
        }

        ref readonly var piece = ref pieces[at];
        return clockwiseDeg > piece.FromDeg + VectorScreen.EdgeDeg && clockwiseDeg < piece.ToDeg - VectorScreen.EdgeDeg
            ? double.MinNative(ceilingDb, piece.StartDb + piece.SlopeDbPerDeg * (clockwiseDeg - piece.FromDeg))
            : double.NaN;
    }

    /// <summary>The whole circle as straight pieces, and the first piece in each bin, so that finding one takes no search.</summary>
    private static Table Build(TabulatedCurve curve)
    {
        double[] ends = [.. curve.CornersDeg().Concat([0, 180, 360]).Distinct().Order()];
        Piece[] pieces = [.. ends.Zip(ends.Skip(1), Straight)];
        var firsts = Enumerable.Range(0, LastBin + 1).Select(bin => SortedNumbers.CountAtOrBelow(ends, (double)bin / BinsPerDeg));
        return new(pieces, [.. firsts.Select(count => Math.Min(count, pieces.Length) - 1)]);

        // Sampled at the quarters, so that a step at either end cannot mislead.
        Piece Straight(double fromDeg, double toDeg)
        {
            var quarterDeg = (toDeg - fromDeg) / 4;
            var earlyDb = curve.GainDb(fromDeg + quarterDeg);
            var lateDb = curve.GainDb(toDeg - quarterDeg);
            var slope = (lateDb - earlyDb) / (2 * quarterDeg);
            return Math.Abs(slope) <= SteepestDbPerDeg ? new(fromDeg, toDeg, earlyDb - slope * quarterDeg, slope) : NotEstimated(toDeg);
        }
    }

    /// <summary>A piece with no inside.</summary>
    private static Piece NotEstimated(double toDeg) => new(toDeg, toDeg, 0, 0);

    private sealed record Table(Piece[] Pieces, int[] FirstByBin);

    private readonly record struct Piece(double FromDeg, double ToDeg, double StartDb, double SlopeDbPerDeg);
}
