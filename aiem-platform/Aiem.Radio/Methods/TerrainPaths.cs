using System.Collections.Concurrent;
using Aiem.Radio.Hops;
using Aiem.Radio.Propagation;
using Aiem.Radio.Propagation.P452;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Methods;

/// <summary>Puts stations on the ground, and analyses the paths between them.</summary>
public sealed record TerrainPaths
{
    /// <summary>Finer steps cost time, and show P.452 nothing that it is meant for.</summary>
    private const double FinestStepM = 30;

    /// <summary>From the Dead Sea's shore to a mast on the highest mountain.</summary>
    private const double GreatestRiseM = 10_000;

    /// <summary>No tile rounds this much off a summit. A filing that claims it tilts both antennas wrongly, which can hide a case.</summary>
    private const double MaxOverTerrainM = 150;

    [ThreadStatic]
    private static Profile? scratch;

    private readonly P452Settings settings;

    // A register that lacks a tile has the same gap a million times.
    private readonly ConcurrentDictionary<string, TerrainGap> gaps = new();

    public TerrainPaths(P452Settings settings, ITerrain terrain)
    {
        this.settings = settings;
        Climate = new(new Air(settings.PressureHPa, settings.TemperatureC), settings.DeltaN, settings.N0);
        Cutter = new(terrain, settings.Water is { } outlines ? new(outlines) : null, settings.ClutterHeightM);
    }

    public Climate Climate { get; }

    public ProfileCutter Cutter { get; init; }

    public (Mounting A, Mounting B) Mount(Link link, double lengthKm)
    {
        var endA = new LinkEnd(link.Id, LinkSide.A);
        var endB = new LinkEnd(link.Id, LinkSide.B);
        var a = GroundOf(link.A);
        var b = GroundOf(link.B);
        var gap = LackOfHeight(link.A, endA) ?? LackOfHeight(link.B, endB) ?? a.Gap ?? b.Gap ?? InMidAir(a, endA) ?? InMidAir(b, endB);
        if (gap is not null)
        {
            var maxFallM = GreatestRiseM + (link.A.AntennaHeightM ?? 0) + (link.B.AntennaHeightM ?? 0);
            return (MountOn(a, -maxFallM), MountOn(b, -maxFallM));
        }

        var riseM = b.HeightM + link.B.AntennaHeightM!.Value - a.HeightM - link.A.AntennaHeightM!.Value;
        return (MountOn(a, riseM), MountOn(b, -riseM));

        Mounting MountOn(Ground ground, double riseToFarEndM)
        {
            var tiltDeg = double.RadiansToDegrees(Climate.ElevationRad(riseToFarEndM, lengthKm));
            return new(ground.HeightM, tiltDeg, gap) { TerrainM = ground.TerrainM };
        }
    }

    /// <summary>Exactly one of the two results is null.</summary>
    /// <param name="profile">Receives the ground, for a caller that wants to keep it.</param>
    public (P452Path? Path, TerrainGap? Gap) Trace(Terminal victim, Terminal interferer, Profile? profile = null)
    {
        var start = interferer.Place.Up;
        var end = victim.Place.Up;
        var near = interferer.Mounting!;
        var far = victim.Mounting!;
        scratch ??= new();
        profile ??= scratch;
        var stepM = settings.ProfileStepM ?? Math.Max(FinestStepM, Cutter.SpacingM(start, end));
        TerrainGap?[] lacks = [near.Gap, far.Gap, Cutter.Cut(start, end, stepM, profile)];
        if (lacks is not [null, null, null])
        {
            return (null, Joined([.. lacks.OfType<TerrainGap>()]));
        }

        profile.HeightsM[0] = near.GroundM;
        profile.HeightsM[^1] = far.GroundM;
        var shape = new PathShape(
            profile,
            interferer.Station.AntennaHeightM!.Value,
            victim.Station.AntennaHeightM!.Value,
            Climate.RadiusKm
        );
        return (new(shape, Climate, (start + end).LatitudeDeg, profile.CoastsKm()), null);
    }

    public TerrainGap OutOfRange(double frequencyMHz) =>
        Joined([TerrainGap.Because($"{frequencyMHz} MHz is outside the 0.1 to 50 GHz of ITU-R P.452")]);

    private static TerrainGap? LackOfHeight(Station station, LinkEnd end) =>
        station.AntennaHeightM > 0 ? null : TerrainGap.Because($"{end} has no antenna height");

    private static TerrainGap? InMidAir(Ground ground, LinkEnd end)
    {
        if (ground.HeightM - ground.TerrainM > MaxOverTerrainM)
        {
            return TerrainGap.Because($"the ground at {end} is filed as {ground.HeightM} m, but the terrain has {ground.TerrainM:F0} m");
        }

        return null;
    }

    private TerrainGap Joined(TerrainGap[] lacks)
    {
        var joined = TerrainGap.Of(lacks.SelectMany(lack => lack.Problems), lacks.SelectMany(lack => lack.MissingTiles));
        return gaps.GetOrAdd(joined.Reason, joined);
    }

    /// <summary>
    /// The higher of the filed elevation and the terrain's. A tile rounds a summit off, and a filed elevation may be too low, and either would
    /// bury the antenna and hide its interference.
    /// </summary>
    private Ground GroundOf(Station station)
    {
        var (heightM, gap) = Cutter.GroundAt(station.LatitudeDeg, station.LongitudeDeg);
        if ((station.GroundElevationM ?? heightM) is not { } knownM)
        {
            return new(0, null, gap);
        }

        return new(Math.Max(knownM, heightM ?? knownM), heightM, null);
    }

    private readonly record struct Ground(double HeightM, double? TerrainM, TerrainGap? Gap);
}
