using System.Runtime.CompilerServices;
using Aiem.Terrain.Sources;

namespace Aiem.Terrain.Rasters;

/// <summary>A grid of heights in a file. It is read when it is first needed: whole if it is small, and else in blocks.</summary>
internal sealed class Raster
{
    /// <summary>Rounding may put a point that is on the edge this far outside, in samples.</summary>
    private const double EdgeTolerance = 1e-6;
    private const int MaxWholeSide = 4096;

    private readonly BlockCache cache;
    private readonly BlockCache.Slot[] slots;

    // The side of a block is 2 to this power.
    private readonly int shift;
    private readonly int slotsAcross;
    private readonly double columnsPerUnit;
    private readonly double rowsPerUnit;

    /// <param name="name">For messages: the file and, in an archive, the entry.</param>
    public Raster(string name, SourceFile file, Grid grid, BlockCache cache, BlockReader read)
    {
        Name = name;
        File = file;
        Grid = grid;
        this.cache = cache;
        columnsPerUnit = 1 / grid.StepEast;
        rowsPerUnit = 1 / grid.StepSouth;
        shift = Math.Max(grid.Rows, grid.Columns) <= MaxWholeSide ? 12 : 10;
        slotsAcross = ((grid.Columns - 1) >> shift) + 1;
        var slotsDown = ((grid.Rows - 1) >> shift) + 1;
        slots = new BlockCache.Slot[slotsAcross * slotsDown];

        // Each block has its neighbours' first row and column too, so that no point needs two blocks.
        var side = (1 << shift) + 1;
        for (var index = 0; index < slots.Length; index++)
        {
            var top = (index / slotsAcross) << shift;
            var left = (index % slotsAcross) << shift;
            var rows = Math.Min(side, grid.Rows - top);
            var columns = Math.Min(side, grid.Columns - left);
            slots[index] = new(() => ReadBlock(read, top, left, rows, columns));
        }
    }

    /// <summary>Reads a rectangle of samples from the file.</summary>
    public delegate Block BlockReader(int top, int left, int rows, int columns);

    public string Name { get; }

    public SourceFile File { get; }

    public Grid Grid { get; }

    /// <summary>What was seen to be wrong with the whole of it when the folder was opened.</summary>
    public string? Problem { get; init; }

    /// <returns>False if the point is outside it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Locate(double latitudeDeg, double longitudeDeg, out double row, out double column)
    {
        var grid = Grid;
        var (east, north) = grid.Zone?.Project(latitudeDeg, longitudeDeg) ?? (longitudeDeg, latitudeDeg);
        row = (grid.North - north) * rowsPerUnit;
        column = (east - grid.West) * columnsPerUnit;
        var rim = grid.Rim + EdgeTolerance;
        if (grid.Zone is null && (column < -rim || column > grid.Columns - 1 + rim))
        {
            // The raster may lie across the 180th meridian, or count its longitudes from 0 to 360.
            column += column < 0 ? 360 * columnsPerUnit : -360 * columnsPerUnit;
        }

        var isInside = row >= -rim && row <= grid.Rows - 1 + rim && column >= -rim && column <= grid.Columns - 1 + rim;
        row = double.MinNative(double.MaxNative(row, 0), grid.Rows - 1);
        column = double.MinNative(double.MaxNative(column, 0), grid.Columns - 1);
        return isInside;
    }

    /// <summary>NaN at a void, and where it cannot be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double HeightM(double row, double column)
    {
        var top = double.ConvertToIntegerNative<int>(row);
        var left = double.ConvertToIntegerNative<int>(column);
        var mask = (1 << shift) - 1;
        return BlockAt(top, left).HeightM(top & mask, left & mask, row - top, column - left);
    }

    /// <summary>Null if it can be read there.</summary>
    public string? ProblemAt(double row, double column) => Problem ?? BlockAt((int)row, (int)column).Problem;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block BlockAt(int row, int column) => cache.Get(slots[(row >> shift) * slotsAcross + (column >> shift)]);

    /// <summary>A block that cannot be read is kept with its problem, so that the file is not tried again for each point.</summary>
    private static Block ReadBlock(BlockReader read, int top, int left, int rows, int columns)
    {
        try
        {
            return read(top, left, rows, columns);
        }
        catch (BadTileException error)
        {
            return new(0, [], null) { Problem = error.Message };
        }
    }
}
