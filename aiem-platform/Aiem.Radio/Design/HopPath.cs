using Aiem.Radio.Hops;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Design;

/// <summary>The way from end A to end B: one leg, or two that meet at a passive repeater.</summary>
internal sealed class HopPath
{
    // ITU-R P.530's two rules for a temperate climate, and the customary one between them.
    private static readonly ClearanceRule[] DefaultRules = [new(4.0 / 3, 1), new(1, 0.6), new(2.0 / 3, 0.3)];

    private readonly ProfileCutter cutter;
    private readonly DesignNotes notes;

    public HopPath(Hop hop, DesignSettings settings, ProfileCutter cutter, DesignNotes notes)
    {
        this.cutter = cutter;
        this.notes = notes;
        Rules = settings.Clearance ?? DefaultRules;
        A = SiteOf(hop.A);
        B = SiteOf(hop.B);
        if (settings.Repeater is { } repeater)
        {
            var point = new GeoPoint(repeater.LatitudeDeg, repeater.LongitudeDeg);
            var repeaterSite = SiteAt("the repeater", point, repeater.GroundElevationM, repeater.AntennaHeightM);
            Legs = [new(A, repeaterSite, cutter), new(repeaterSite, B, cutter)];
        }
        else
        {
            Legs = [DirectLeg()];
        }
    }

    public AntennaSite A { get; }

    public AntennaSite B { get; }

    public HopLeg[] Legs { get; }

    public IReadOnlyList<ClearanceRule> Rules { get; }

    /// <summary>The k-factor of the first rule, at which the budget and the vertical angles are worked out.</summary>
    public double DesignK => Rules[0].K;

    public double LengthKm => Legs.Sum(leg => leg.LengthKm);

    /// <summary>From A to B, past any repeater.</summary>
    public HopLeg DirectLeg() => new(A, B, cutter);

    private AntennaSite SiteOf(Terminal end)
    {
        var station = end.Station;
        return SiteAt(end.Name, new(station.LatitudeDeg, station.LongitudeDeg), station.GroundElevationM, station.AntennaHeightM);
    }

    /// <summary>A surveyed elevation is better than a tile's.</summary>
    private AntennaSite SiteAt(string name, GeoPoint point, double? filedM, double? heightM)
    {
        var (terrainM, _) = cutter.GroundAt(point.LatitudeDeg, point.LongitudeDeg);
        var differenceM = (filedM - terrainM) ?? 0;
        notes.WarnUnless(
            Math.Abs(differenceM) <= Mounting.DoubtfulElevationM,
            $"The ground at {name} is filed as {filedM} m, which is used, but the terrain has {terrainM:F0} m."
        );
        return new(name, point, filedM ?? terrainM, heightM);
    }
}
