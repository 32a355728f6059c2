using System.Runtime.CompilerServices;

namespace Aiem.Radio.Geometry;

public static class GreatCircle
{
    /// <summary>How far a traced point may lie off the circle.</summary>
    private const double ToleranceM = 0.25;

    /// <summary>Evenly spaced points from one place to another, both included. Longitudes come out from −180° to 180°.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Trace(Vector3D start, Vector3D end, Span<double> latitudesDeg, Span<double> longitudesDeg)
    {
        var last = latitudesDeg.Length - 1;
        var arcRad = Place.DistanceKm(start, end) / Place.EarthRadiusKm;
        var across = end - start - start.Dot(end - start) * start;
        across = 1 / Math.Max(across.Length, double.Epsilon * 1e30) * across;

        // Degrees are all but linear over a few kilometres: an arc s strays by less than s² / (4 cos φ). Near a pole every point is computed.
        var highestRad = Math.Asin(Math.Min(1, Math.Max(Math.Abs(start.Z), Math.Abs(end.Z)))) + arcRad / 2;
        var straightRad = Math.Sqrt(4 * Math.Max(0, Math.Cos(highestRad)) * ToleranceM / (1000 * Place.EarthRadiusKm));
        var stride = highestRad > 1.5 ? 1 : (int)Math.Clamp(straightRad * last / arcRad, 1, last);

        latitudesDeg[0] = start.LatitudeDeg;
        longitudesDeg[0] = start.LongitudeDeg;
        for (var from = 0; from < last; from += stride)
        {
            var to = Math.Min(last, from + stride);
            var (sine, cosine) = Math.SinCos(arcRad * to / last);
            var next = to == last ? end : cosine * start + sine * across;
            var latitudeDeg = latitudesDeg[from];
            var longitudeDeg = longitudesDeg[from];
            latitudesDeg[to] = next.LatitudeDeg;
            longitudesDeg[to] = next.LongitudeDeg;
            var northDeg = (latitudesDeg[to] - latitudeDeg) / (to - from);
            var eastDeg = Wrap(longitudesDeg[to] - longitudeDeg) / (to - from);
            for (var step = 1; from + step < to; step++)
            {
                latitudesDeg[from + step] = latitudeDeg + step * northDeg;
                longitudesDeg[from + step] = Wrap(longitudeDeg + step * eastDeg);
            }
        }

        static double Wrap(double degrees) => Math.Abs(degrees) <= 180 ? degrees : degrees - Math.CopySign(360, degrees);
    }
}
