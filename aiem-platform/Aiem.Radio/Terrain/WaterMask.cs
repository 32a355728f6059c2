namespace Aiem.Radio.Terrain;

/// <summary>Seas and large lakes, as outlines in latitude and longitude. An outline inside another is an island.</summary>
public sealed class WaterMask(IReadOnlyList<WaterOutline> outlines)
{
    private const double BandDeg = 0.05;

    // By band of latitude, so that a long coastline costs a point only its few edges there.
    private readonly Dictionary<int, (GeoPoint From, GeoPoint To)[]> edgesByBand = outlines
        .SelectMany(outline => outline.Points.Zip(outline.Points.Skip(1).Append(outline.Points[0])))
        .SelectMany(edge => BandsBetween(edge.First, edge.Second), (edge, band) => (Edge: edge, Band: band))
        .GroupBy(filed => filed.Band, filed => filed.Edge)
        .ToDictionary(band => band.Key, band => band.ToArray());

    /// <summary>Puts the points that are on water in zone B.</summary>
    public void Mark(ReadOnlySpan<double> latitudesDeg, ReadOnlySpan<double> longitudesDeg, Span<RadioZone> zones)
    {
        for (var index = 0; index < zones.Length; index++)
        {
            if (IsOnWater(new(latitudesDeg[index], longitudesDeg[index])))
            {
                zones[index] = RadioZone.B;
            }
        }
    }

    private static int BandOf(GeoPoint point) => (int)Math.Floor(point.LatitudeDeg / BandDeg);

    private static IEnumerable<int> BandsBetween(GeoPoint first, GeoPoint second) =>
        Enumerable.Range(Math.Min(BandOf(first), BandOf(second)), Math.Abs(BandOf(first) - BandOf(second)) + 1);

    /// <summary>The even-odd rule: a ray to the east from a point on water crosses an odd number of edges.</summary>
    private bool IsOnWater(GeoPoint point)
    {
        var isInside = false;
        foreach (var (from, to) in edgesByBand.GetValueOrDefault(BandOf(point), []))
        {
            var startsNorth = from.LatitudeDeg > point.LatitudeDeg;
            var endsNorth = to.LatitudeDeg > point.LatitudeDeg;
            if (startsNorth == endsNorth)
            {
                continue;
            }

            var eastDeg =
                (to.LongitudeDeg - from.LongitudeDeg) * (point.LatitudeDeg - from.LatitudeDeg) / (to.LatitudeDeg - from.LatitudeDeg);
            if (point.LongitudeDeg < from.LongitudeDeg + eastDeg)
            {
                isInside = !isInside;
            }
        }

        return isInside;
    }
}
