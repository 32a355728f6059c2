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
        var west = West - Rim * StepEast;
        var east = West + (Columns - 1 + Rim) * StepEast;
        var south = North - (Rows - 1 + Rim) * StepSouth;
        var north = North + Rim * StepSouth;
        (west, south, east, north) = Zone?.DegreesAround(west, south, east, north) ?? (west, south, east, north);
        return Whole(Math.Max(south, -90), Math.Min(north, 90))
            .SelectMany(_ => Whole(west, Math.Min(east, west + 360)), (row, column) => (row, ((column + 180) % 360 + 360) % 360 - 180));

        static IEnumerable<int> Whole(double from, double to) =>
            Enumerable.Range((int)Math.Floor(from + Hair), Math.Max(0, (int)Math.Floor(to - Hair) - (int)Math.Floor(from + Hair) + 1));
    }
}
