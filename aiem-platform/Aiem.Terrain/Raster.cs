using System.Runtime.CompilerServices;

namespace Aiem.Terrain;

/// <summary>A grid of heights in a file. It is read when it is first needed: whole if it is small, and else in blocks.</summary>
internal sealed class Raster
{
    /// <summary>Rounding may put a point that is on the edge this far outside, in samples.</summary>
    private const double Slack = 1e-6;
    private const int MaxWholeSide = 4096;

    private readonly BlockCache cache;
    private readonly BlockCache.Slot[] slots;
    private readonly int shift;
    private readonly int slotsAcross;
    private readonly double perEast;
    private readonly double perSouth;

    /// <param name="name">For messages: the file and, in an archive, the entry.</param>
    /// <param name="read">Reads a rectangle: first row, first column, rows and columns.</param>
    public Raster(string name, SourceFile file, Grid grid, BlockCache cache, Func<int, int, int, int, Block> read)
    {
        Name = name;
        File = file;
        Grid = grid;
        this.cache = cache;
        perEast = 1 / grid.StepEast;
        perSouth = 1 / grid.StepSouth;
        shift = Math.Max(grid.Rows, grid.Columns) <= MaxWholeSide ? 12 : 10;
        slotsAcross = ((grid.Columns - 1) >> shift) + 1;
        slots = new BlockCache.Slot[slotsAcross * (((grid.Rows - 1) >> shift) + 1)];
        for (var index = 0; index < slots.Length; index++)
        {
            // Each has its neighbours' first row and column too, so that no point needs two blocks.
            var row = index / slotsAcross << shift;
            var column = index % slotsAcross << shift;
            var side = (1 << shift) + 1;
            slots[index] = new(() =>
                OrProblem(() => read(row, column, Math.Min(side, grid.Rows - row), Math.Min(side, grid.Columns - column)))
            );
        }

        static Block OrProblem(Func<Block> readBlock)
        {
            try
            {
                return readBlock();
            }
            catch (BadTileException bad)
            {
                return new(0, [], null) { Problem = bad.Message };
            }
        }
    }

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
        row = (grid.North - north) * perSouth;
        column = (east - grid.West) * perEast;
        var rim = grid.Rim + Slack;
        if (grid.Zone is null && (column < -rim || column > grid.Columns - 1 + rim))
        {
            column += column < 0 ? 360 * perEast : -360 * perEast;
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
}
