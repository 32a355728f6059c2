using System.Runtime.CompilerServices;

namespace Aiem.Terrain;

/// <summary>A rectangle of samples in memory, row by row from the north. Whole metres take half the room of fine ones.</summary>
internal sealed class Block(int columns, short[]? whole, float[]? fine)
{
    // From under the Dead Sea's shore to over the highest mountain. All else is a void, whatever its file calls it.
    private const double LowestM = -500;
    private const double HighestM = 9000;

    /// <summary>Why it could not be read. It then has no samples.</summary>
    public string? Problem { get; init; }

    public long Bytes => whole?.Length * 2L ?? fine!.Length * 4L;

    /// <summary>Bilinear, between a sample and those south and east of it. NaN if one that has a say is a void.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double HeightM(int row, int column, double south, double east)
    {
        if (Problem is not null)
        {
            return double.NaN;
        }

        var at = row * columns + column;
        var right = east > 0 ? 1 : 0;
        var down = south > 0 ? columns : 0;
        double a,
            b,
            c,
            d;
        (a, b, c, d) = whole is { } metres
            ? (metres[at], metres[at + right], metres[at + down], metres[at + down + right])
            : (fine![at], fine[at + right], fine[at + down], fine[at + down + right]);
        var north = a + (b - a) * east;
        var below = c + (d - c) * east;
        return
            double.MinNative(double.MinNative(a, b), double.MinNative(c, d)) >= LowestM
            && double.MaxNative(double.MaxNative(a, b), double.MaxNative(c, d)) <= HighestM
            ? north + (below - north) * south
            : double.NaN;
    }
}
