using System.Runtime.CompilerServices;
using Aiem.Radio.Geometry;

namespace Aiem.Radio.Terrain;

/// <summary>Cuts profiles along the great circle, at even steps, and tells land from water in them.</summary>
/// <param name="Water">If null, water is told from the heights.</param>
/// <param name="ClutterM">Stands on all land.</param>
public sealed record ProfileCutter(ITerrain Terrain, WaterMask? Water, double ClutterM)
{
    private const int MaxPoints = 20_000;
    private const double DefaultSpacingM = 90;

    /// <summary>A longer run of height 0 is the sea.</summary>
    private const double MinSeaKm = 1;
    private const double CoastalKm = 50;
    private const double CoastalHeightM = 100;

    [ThreadStatic]
    private static double[]? coordinates;

    /// <summary>Is told the name of each file that is read.</summary>
    public Action<string>? Used { get; init; }

    /// <summary>The finer of the terrain's spacings at the two ends.</summary>
    public double SpacingM(Vector3D start, Vector3D end) =>
        Math.Min(
            Terrain.SpacingM(start.LatitudeDeg, start.LongitudeDeg) ?? DefaultSpacingM,
            Terrain.SpacingM(end.LatitudeDeg, end.LongitudeDeg) ?? DefaultSpacingM
        );

    public (double? HeightM, TerrainGap? Gap) GroundAt(double latitudeDeg, double longitudeDeg)
    {
        Span<double> heightM = [0];
        if (Terrain.Read([latitudeDeg], [longitudeDeg], heightM, Used) is { } gap)
        {
            return (null, gap);
        }

        return (heightM[0], null);
    }

    /// <returns>Null if the profile is whole.</returns>
    public TerrainGap? Cut(Vector3D start, Vector3D end, double stepM, Profile profile)
    {
        var lengthKm = Place.DistanceKm(start, end);
        var count = (int)Math.Clamp(Math.Ceiling(1000 * lengthKm / stepM) + 1, Profile.MinPoints, MaxPoints);
        coordinates ??= new double[2 * MaxPoints];
        var latitudesDeg = coordinates.AsSpan(0, count);
        var longitudesDeg = coordinates.AsSpan(MaxPoints, count);
        GreatCircle.Trace(start, end, latitudesDeg, longitudesDeg);
        profile.Resize(count);
        if (Terrain.Read(latitudesDeg, longitudesDeg, profile.HeightsM, Used) is { } gap)
        {
            return gap;
        }

        var stepKm = lengthKm / (count - 1);
        FillDistances(profile.DistancesKm, stepKm);
        profile.Zones.Fill(RadioZone.A2);
        profile.ClutterM.Fill(ClutterM);
        if (Water is null)
        {
            MarkSea(profile, stepKm);
        }
        else
        {
            Water.Mark(latitudesDeg, longitudesDeg, profile.Zones);
        }

        MarkCoasts(profile, (int)Math.Min(count, CoastalKm / stepKm));
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillDistances(Span<double> distancesKm, double stepKm)
    {
        for (var point = 0; point < distancesKm.Length; point++)
        {
            distancesKm[point] = point * stepKm;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkSea(Profile profile, double stepKm)
    {
        var heightsM = profile.HeightsM;
        for (var point = 0; point < heightsM.Length; point++)
        {
            var first = point;
            while (point < heightsM.Length && heightsM[point] == 0)
            {
                point++;
            }

            if (point > first && (point - first) * stepKm > MinSeaKm)
            {
                profile.Zones[first..point].Fill(RadioZone.B);
            }
        }
    }

    /// <summary>Low land within reach of the path's own water is coastal, and water has no clutter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkCoasts(Profile profile, int reach)
    {
        var zones = profile.Zones;
        var heightsM = profile.HeightsM;
        var point = 0;
        var waterEnd = 0;
        while (true)
        {
            var landPoints = zones[waterEnd..].IndexOf(RadioZone.B);
            if (landPoints < 0)
            {
                return;
            }

            var waterStart = waterEnd + landPoints;
            waterEnd = profile.EndOfZoneAt(waterStart);
            profile.ClutterM[waterStart..waterEnd].Clear();

            // It carries on from where the last water's coast ended, so that no point is visited twice.
            var coastEnd = Math.Min(zones.Length, waterEnd + reach);
            for (point = Math.Max(point, waterStart - reach); point < coastEnd; point++)
            {
                if (zones[point] is RadioZone.A2 && heightsM[point] < CoastalHeightM)
                {
                    zones[point] = RadioZone.A1;
                }
            }
        }
    }
}
