using Aiem.Radio.Terrain;

namespace Aiem.Radio.Design;

/// <summary>The room that a ray has over a profile. The Earth's bulge is added to the ground, so that the ray is straight.</summary>
/// <param name="startM">The first antenna's height above the ground.</param>
public sealed class Clearance(Profile profile, double startM, double endM, double frequencyGHz)
{
    /// <summary>The equatorial radius, as the usual worksheets have it.</summary>
    public const double EarthRadiusKm = 6378;

    private IEnumerable<int> InnerPoints => Enumerable.Range(1, profile.Count - 2);

    public static double BulgeM(double nearKm, double farKm, double k) => 500 * nearKm * farKm / (k * EarthRadiusKm);

    public static double FresnelRadiusM(double nearKm, double farKm, double frequencyGHz) =>
        Math.Sqrt(299.792458 * nearKm * farKm / (frequencyGHz * (nearKm + farKm)));

    /// <summary>The point with the least clearance for the width of its zone.</summary>
    public (double DistanceKm, double ClearanceM, double FresnelFraction) Tightest(double k)
    {
        var point = InnerPoints.MinBy(point => ClearanceM(point, k) / RadiusM(point));
        return (profile.DistancesKm[point], ClearanceM(point, k), ClearanceM(point, k) / RadiusM(point));
    }

    public LowestHeights Lowest(IReadOnlyList<ClearanceRule> rules)
    {
        var points = InnerPoints.Select(point => (Share: ShareAt(point), ShortfallM: ShortfallM(point))).ToList();
        var startAloneM = startM + points.Max(point => point.ShortfallM / (1 - point.Share));
        var endAloneM = endM + points.Max(point => point.ShortfallM / point.Share);
        var bothEqualM = points.Max(point => point.ShortfallM + startM + (endM - startM) * point.Share);
        return new(RoundUp(startAloneM), RoundUp(endAloneM), RoundUp(bothEqualM));

        double ShortfallM(int point) => rules.Max(rule => rule.FresnelFraction * RadiusM(point) - ClearanceM(point, rule.K));

        // Up, so that a mast of the printed height meets the rule.
        static double RoundUp(double heightM) => Math.Max(0, Math.Ceiling(100 * heightM) / 100);
    }

    /// <summary>On the lowest water if the reflection falls on it, and else on the line that best fits the ground. Null if that lies above an antenna or hides them from each other.</summary>
    public ReflectionPoint? Reflection(double k)
    {
        var waterM = InnerPoints.Where(point => profile.Zones[point] is RadioZone.B).Min(point => (double?)profile.HeightsM[point]);
        if (waterM is { } levelM)
        {
            var onWaterLevel = ReflectionOn((levelM, levelM), k);
            if (onWaterLevel is { OnWater: true })
            {
                return onWaterLevel;
            }
        }

        return ReflectionOn(profile.FittedLineM(), k);
    }

    private ReflectionPoint? ReflectionOn((double Start, double End) surfaceM, double k)
    {
        var firstM = RayM(0) - surfaceM.Start;
        var secondM = RayM(profile.Count - 1) - surfaceM.End;
        if (Math.Min(firstM, secondM) <= 0)
        {
            return null;
        }

        var (distanceKm, grazingMrad) = Propagation.Reflection.On(profile.LengthKm, firstM, secondM, k * EarthRadiusKm);
        if (grazingMrad is not > 0)
        {
            return null;
        }

        var point = InnerPoints.MinBy(point => Math.Abs(profile.DistancesKm[point] - distanceKm));
        return new(Math.Round(distanceKm, 3), Math.Round(grazingMrad, 3), profile.Zones[point] is RadioZone.B, IsShielded(point, k));
    }

    /// <summary>Whether anything stands in the way of the ray that is reflected at a point.</summary>
    private bool IsShielded(int mirror, double k)
    {
        var mirrorM = TopM(mirror, k);
        var mirrorShare = ShareAt(mirror);
        return InnerPoints.Any(point => point != mirror && TopM(point, k) > ReflectedRayM(point));

        double ReflectedRayM(int point)
        {
            if (point < mirror)
            {
                return double.Lerp(RayM(0), mirrorM, ShareAt(point) / mirrorShare);
            }

            return double.Lerp(RayM(profile.Count - 1), mirrorM, (1 - ShareAt(point)) / (1 - mirrorShare));
        }
    }

    private double ShareAt(int point) => profile.DistancesKm[point] / profile.LengthKm;

    private double RayM(int point) => double.Lerp(profile.HeightsM[0] + startM, profile.HeightsM[^1] + endM, ShareAt(point));

    private double TopM(int point, double k) =>
        profile.HeightsM[point]
        + profile.ClutterM[point]
        + BulgeM(profile.DistancesKm[point], profile.LengthKm - profile.DistancesKm[point], k);

    private double ClearanceM(int point, double k) => RayM(point) - TopM(point, k);

    private double RadiusM(int point) =>
        FresnelRadiusM(profile.DistancesKm[point], profile.LengthKm - profile.DistancesKm[point], frequencyGHz);
}
