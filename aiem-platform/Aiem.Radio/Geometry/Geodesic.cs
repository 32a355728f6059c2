namespace Aiem.Radio.Geometry;

/// <summary>The shortest way between two points on the WGS 84 ellipsoid, which is what a surveyor aligns antennas by.</summary>
/// <param name="StartAzimuthDeg">Towards the end, clockwise from true north.</param>
/// <param name="EndAzimuthDeg">Back towards the start.</param>
public readonly record struct Geodesic(double LengthKm, double StartAzimuthDeg, double EndAzimuthDeg)
{
    private const double Flattening = 1 / 298.257223563;
    private const double MajorKm = 6378.137;
    private const double MinorKm = MajorKm * (1 - Flattening);
    private const double ToleranceRad = 1e-13;
    private const int MaxIterations = 50;

    /// <summary>Vincenty's inverse method, for two different points that are nowhere near antipodal.</summary>
    public static Geodesic Between(GeoPoint start, GeoPoint end)
    {
        var (sin1, cos1) = ReducedLatitude(start);
        var (sin2, cos2) = ReducedLatitude(end);
        var eastRad = double.DegreesToRadians(Math.IEEERemainder(end.LongitudeDeg - start.LongitudeDeg, 360));
        var lambda = eastRad;
        for (var iteration = 0; ; iteration++)
        {
            var (sinLambda, cosLambda) = Math.SinCos(lambda);
            var east = cos2 * sinLambda;
            var north = cos1 * sin2 - sin1 * cos2 * cosLambda;
            var sinSigma = double.Hypot(east, north);
            var cosSigma = sin1 * sin2 + cos1 * cos2 * cosLambda;
            var sigma = Math.Atan2(sinSigma, cosSigma);
            var sinAlpha = cos1 * east / sinSigma;
            var cosSquaredAlpha = 1 - sinAlpha * sinAlpha;
            var cosMiddle = cosSquaredAlpha > 1e-15 ? cosSigma - 2 * sin1 * sin2 / cosSquaredAlpha : 0;
            var c = Flattening / 16 * cosSquaredAlpha * (4 + Flattening * (4 - 3 * cosSquaredAlpha));
            var next =
                eastRad
                + (1 - c) * Flattening * sinAlpha * (sigma + c * sinSigma * (cosMiddle + c * cosSigma * (2 * cosMiddle * cosMiddle - 1)));
            if (Math.Abs(next - lambda) < ToleranceRad || iteration == MaxIterations)
            {
                var lengthKm = ArcLengthKm(sigma, sinSigma, cosSigma, cosSquaredAlpha, cosMiddle);
                var backDeg = AzimuthDeg(-cos1 * sinLambda, sin1 * cos2 - cos1 * sin2 * cosLambda);
                return new(lengthKm, AzimuthDeg(east, north), backDeg);
            }

            lambda = next;
        }
    }

    /// <summary>From the arc σ on the auxiliary sphere to the length on the ellipsoid.</summary>
    /// <param name="cosMiddle">cos 2σm.</param>
    private static double ArcLengthKm(double sigma, double sinSigma, double cosSigma, double cosSquaredAlpha, double cosMiddle)
    {
        var u2 = cosSquaredAlpha * (MajorKm * MajorKm / (MinorKm * MinorKm) - 1);
        var a = 1 + u2 / 16384 * (4096 + u2 * (-768 + u2 * (320 - 175 * u2)));
        var b = u2 / 1024 * (256 + u2 * (-128 + u2 * (74 - 47 * u2)));
        var secondOrder =
            cosSigma * (2 * cosMiddle * cosMiddle - 1)
            - b / 6 * cosMiddle * (4 * sinSigma * sinSigma - 3) * (4 * cosMiddle * cosMiddle - 3);
        var deltaSigma = b * sinSigma * (cosMiddle + b / 4 * secondOrder);
        return MinorKm * a * (sigma - deltaSigma);
    }

    private static (double Sin, double Cos) ReducedLatitude(GeoPoint point) =>
        Math.SinCos(Math.Atan2((1 - Flattening) * double.SinPi(point.LatitudeDeg / 180), double.CosPi(point.LatitudeDeg / 180)));

    private static double AzimuthDeg(double east, double north) => Angles.Normalize(double.RadiansToDegrees(Math.Atan2(east, north)));
}
