using Aiem.Radio.Geometry;

namespace Aiem.Radio.Design;

/// <summary>An antenna or a repeater, as far as its heights are known.</summary>
/// <param name="GroundM">Above sea level.</param>
/// <param name="HeightM">Above the ground.</param>
internal sealed record AntennaSite(string Name, GeoPoint Point, double? GroundM, double? HeightM)
{
    public Vector3D Up => new Place(Point.LatitudeDeg, Point.LongitudeDeg).Up;

    public double? AltitudeM => GroundM + HeightM;
}
