namespace Aiem.Contracts;

/// <summary>A shore all the way round. An outline inside another is an island. None may cross the 180th meridian.</summary>
public sealed record WaterOutline
{
    public required IReadOnlyList<GeoPoint> Points { get; init; }
}
