namespace Aiem.Terrain.Rasters;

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
        var west = West - Rim * StepEast;
        var east = West + (Columns - 1 + Rim) * StepEast;
        var south = North - (Rows - 1 + Rim) * StepSouth;
        var north = North + Rim * StepSouth;
        if (Zone is null)
        {
            return SquaresIn(west, south, east, north);
        }

        var box = Zone.DegreesAround(west, south, east, north);
        return SquaresIn(box.West, box.South, box.East, box.North);
    }

    private static IEnumerable<(int South, int West)> SquaresIn(double westDeg, double southDeg, double eastDeg, double northDeg)
    {
        foreach (var latitudeDeg in WholeDegrees(Math.Max(southDeg, -90), Math.Min(northDeg, 90)))
        {
            foreach (var longitudeDeg in WholeDegrees(westDeg, Math.Min(eastDeg, westDeg + 360)))
            {
                var wrappedDeg = ((longitudeDeg + 180) % 360 + 360) % 360 - 180;
                yield return (latitudeDeg, wrappedDeg);
            }
        }
    }

    private static IEnumerable<int> WholeDegrees(double fromDeg, double toDeg)
    {
        const double ToleranceDeg = 1e-7;
        var first = (int)Math.Floor(fromDeg + ToleranceDeg);
        var last = (int)Math.Floor(toDeg - ToleranceDeg);
        return Enumerable.Range(first, Math.Max(0, last - first + 1));
    }
}
