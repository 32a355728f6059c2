namespace Aiem.Radio.Geometry;

public static class Angles
{
    /// <summary>The same direction, in [0°, 360°).</summary>
    public static double Normalize(double angleDeg)
    {
        var turned = angleDeg - 360 * Math.Floor(angleDeg / 360);
        return turned < 360 ? turned : 0;
    }

    /// <summary>An angle in [0°, 360°) as its distance from 0°, in [0°, 180°].</summary>
    public static double Fold(double angleDeg) => angleDeg > 180 ? 360 - angleDeg : angleDeg;

    /// <summary>
    /// The bearing as seen from an antenna: clockwise from its azimuth, in [0°, 360°). It is rounded to 1e-7°,
    /// so that a station exactly on boresight, or on a pattern's step, is not thrown to either side by rounding noise.
    /// </summary>
    public static double OffAxisDeg(double azimuthDeg, double bearingDeg) => Normalize(Math.Round(Normalize(bearingDeg - azimuthDeg), 7));
}
