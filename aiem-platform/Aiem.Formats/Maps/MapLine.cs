namespace Aiem.Formats.Maps;

/// <summary>A line on the map: a link, or the path of a harmful case from interferer to victim.</summary>
/// <param name="Facts">What to show of it, under the names that the report uses.</param>
internal sealed record MapLine(string Name, MapLineKind Kind, Station From, Station To, (string Name, object? Value)[] Facts)
{
    /// <summary>Longitude and latitude of each stretch. A line across the 180° meridian is cut there, or maps would draw it the long way round.</summary>
    public (double LongitudeDeg, double LatitudeDeg)[][] Stretches()
    {
        var start = (From.LongitudeDeg, From.LatitudeDeg);
        var end = (To.LongitudeDeg, To.LatitudeDeg);
        if (Math.Abs(To.LongitudeDeg - From.LongitudeDeg) <= 180)
        {
            return
            [
                [start, end],
            ];
        }

        var edgeDeg = Math.CopySign(180, From.LongitudeDeg);
        var spanDeg = To.LongitudeDeg + 2 * edgeDeg - From.LongitudeDeg;
        var crossingDeg = double.Lerp(From.LatitudeDeg, To.LatitudeDeg, spanDeg == 0 ? 0 : (edgeDeg - From.LongitudeDeg) / spanDeg);
        return
        [
            [start, (edgeDeg, crossingDeg)],
            [(-edgeDeg, crossingDeg), end],
        ];
    }
}
