using System.Runtime.CompilerServices;

namespace Aiem.Terrain;

/// <summary>Where a raster's samples lie: in degrees or, with a zone, in metres of UTM.</summary>
/// <param name="West">Of the first column's samples.</param>
/// <param name="Rim">How far beyond its outer samples it reaches, in samples: half of one if they stand for areas.</param>
internal sealed record Grid(
    int Rows,
    int Columns,
    double West,
    double North,
    double StepEast,
    double StepSouth,
    double Rim,
    UtmZone? Zone = null
)
{
    private const double MetresPerDeg = 111_195;

    public double SpacingM => Zone is null ? StepSouth * MetresPerDeg : StepSouth;

    /// <summary>The squares of one degree that it may reach into, by their south-west corners. The squares that it only touches are left out.</summary>
    public IEnumerable<(int South, int West)> Squares()
    {
        const double Hair = 1e-7;
        var (west, east) = (West - Rim * StepEast, West + (Columns - 1 + Rim) * StepEast);
        var (south, north) = (North - (Rows - 1 + Rim) * StepSouth, North + Rim * StepSouth);
        (west, south, east, north) = Zone?.DegreesAround(west, south, east, north) ?? (west, south, east, north);
        return Whole(Math.Max(south, -90), Math.Min(north, 90))
            .SelectMany(_ => Whole(west, Math.Min(east, west + 360)), (row, column) => (row, ((column + 180) % 360 + 360) % 360 - 180));

        static IEnumerable<int> Whole(double from, double to) =>
            Enumerable.Range((int)Math.Floor(from + Hair), Math.Max(0, (int)Math.Floor(to - Hair) - (int)Math.Floor(from + Hair) + 1));
    }
}

/// <summary>A grid of heights in a file. It is read when it is first needed: whole if it is small, and else in blocks.</summary>
internal sealed class Raster
{
    /// <summary>Rounding may put a point that is on the edge this far outside, in samples.</summary>
    private const double Slack = 1e-6;
    private const int MostWholeSide = 4096;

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
        (Name, File, Grid, this.cache, perEast, perSouth) = (name, file, grid, cache, 1 / grid.StepEast, 1 / grid.StepSouth);
        shift = Math.Max(grid.Rows, grid.Columns) <= MostWholeSide ? 12 : 10;
        slotsAcross = ((grid.Columns - 1) >> shift) + 1;
        slots = new BlockCache.Slot[slotsAcross * (((grid.Rows - 1) >> shift) + 1)];
        for (var index = 0; index < slots.Length; index++)
        {
            // Each has its neighbours' first row and column too, so that no point needs two blocks.
            var (row, column, side) = (index / slotsAcross << shift, index % slotsAcross << shift, (1 << shift) + 1);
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
        (row, column) = ((grid.North - north) * perSouth, (east - grid.West) * perEast);
        var rim = grid.Rim + Slack;
        if (grid.Zone is null && (column < -rim || column > grid.Columns - 1 + rim))
        {
            column += column < 0 ? 360 * perEast : -360 * perEast;
        }

        var isInside = row >= -rim && row <= grid.Rows - 1 + rim && column >= -rim && column <= grid.Columns - 1 + rim;
        (row, column) = (
            double.MinNative(double.MaxNative(row, 0), grid.Rows - 1),
            double.MinNative(double.MaxNative(column, 0), grid.Columns - 1)
        );
        return isInside;
    }

    /// <summary>NaN at a void, and where it cannot be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double HeightM(double row, double column)
    {
        var (top, left, mask) = (double.ConvertToIntegerNative<int>(row), double.ConvertToIntegerNative<int>(column), (1 << shift) - 1);
        return BlockAt(top, left).HeightM(top & mask, left & mask, row - top, column - left);
    }

    /// <summary>Null if it can be read there.</summary>
    public string? ProblemAt(double row, double column) => Problem ?? BlockAt((int)row, (int)column).Problem;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block BlockAt(int row, int column) => cache.Get(slots[(row >> shift) * slotsAcross + (column >> shift)]);
}
