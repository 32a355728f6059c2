using System.Runtime.CompilerServices;

namespace Aiem.Terrain.Rasters;

/// <summary>A rectangle of samples in memory, row by row from the north.</summary>
/// <param name="wholeM">Heights in whole metres, which take half the room.</param>
/// <param name="fractionalM">Any other heights. Exactly one of the two is given.</param>
internal sealed class Block(int columns, short[]? wholeM, float[]? fractionalM)
{
    // From under the Dead Sea's shore to over the highest mountain. All else is a void, whatever its file calls it.
    private const double MinHeightM = -500;
    private const double MaxHeightM = 9000;

    /// <summary>Why it could not be read. It then has no samples.</summary>
    public string? Problem { get; init; }

    public long Bytes => wholeM?.Length * 2L ?? fractionalM!.Length * 4L;

    /// <summary>Bilinear, between a sample and those south and east of it. NaN if a sample with any weight is a void.</summary>
    /// <param name="south">How far the point is towards the next row, from 0 to 1.</param>
    /// <param name="east">The same, towards the next column.</param>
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
        double northWest;
        double northEast;
        double southWest;
        double southEast;
        if (wholeM is { } metres)
        {
            northWest = metres[at];
            northEast = metres[at + right];
            southWest = metres[at + down];
            southEast = metres[at + down + right];
        }
        else
        {
            northWest = fractionalM![at];
            northEast = fractionalM[at + right];
            southWest = fractionalM[at + down];
            southEast = fractionalM[at + down + right];
        }

        var northM = northWest + (northEast - northWest) * east;
        var southM = southWest + (southEast - southWest) * east;
        var minM = double.MinNative(double.MinNative(northWest, northEast), double.MinNative(southWest, southEast));
        var maxM = double.MaxNative(double.MaxNative(northWest, northEast), double.MaxNative(southWest, southEast));
        if (minM >= MinHeightM && maxM <= MaxHeightM)
        {
            return northM + (southM - northM) * south;
        }

        return double.NaN;
    }
}
