namespace Aiem.Radio.Terrain;

/// <summary>Seas and large lakes, as outlines in latitude and longitude. An outline inside another is an island.</summary>
public sealed class WaterMask(IReadOnlyList<WaterOutline> outlines)
{
    private const double BandDeg = 0.05;

    // By band of latitude, so that a long coastline costs a point only its few edges there.
    private readonly Dictionary<int, (GeoPoint From, GeoPoint To)[]> edgesByBand = outlines
        .SelectMany(outline => outline.Points.Zip(outline.Points.Skip(1).Append(outline.Points[0])))
        .SelectMany(
            edge =>
                Enumerable.Range(Math.Min(BandOf(edge.First), BandOf(edge.Second)), Math.Abs(BandOf(edge.First) - BandOf(edge.Second)) + 1),
            (edge, band) => (Edge: edge, Band: band)
        )
        .GroupBy(filed => filed.Band, filed => filed.Edge)
        .ToDictionary(band => band.Key, band => band.ToArray());

    /// <summary>Puts the points that are on water in zone B.</summary>
    public void Mark(ReadOnlySpan<double> latitudesDeg, ReadOnlySpan<double> longitudesDeg, Span<RadioZone> zones)
    {
        for (var index = 0; index < zones.Length; index++)
        {
            zones[index] = Holds(new(latitudesDeg[index], longitudesDeg[index])) ? RadioZone.B : zones[index];
        }
    }

    private static int BandOf(GeoPoint point) => (int)Math.Floor(point.LatitudeDeg / BandDeg);

    private bool Holds(GeoPoint point)
    {
        var isInside = false;
        foreach (var (from, to) in edgesByBand.GetValueOrDefault(BandOf(point), []))
        {
            isInside ^=
                from.LatitudeDeg > point.LatitudeDeg != to.LatitudeDeg > point.LatitudeDeg
                && point.LongitudeDeg
                    < from.LongitudeDeg
                        + (to.LongitudeDeg - from.LongitudeDeg)
                            * (point.LatitudeDeg - from.LatitudeDeg)
                            / (to.LatitudeDeg - from.LatitudeDeg);
        }

        return isInside;
    }
}
