using Aiem.Radio.Antennas;
using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Networks;

/// <summary>
/// The proposed and licensed links, with their patterns, under one rule set. It is immutable, and a changed copy shares all
/// that did not change. So threads need no lock, and trying a link against a national register costs little.
/// </summary>
public sealed class Network
{
    // Below this, starting threads costs more than it saves.
    private const int MinHopsInParallel = 2000;

    private readonly HopList hops;
    private readonly HopList incomplete;

    private Network(RuleSet rules, PatternLibrary patterns, ITerrain terrain)
    {
        Rules = rules;
        Method = InterferenceMethod.For(rules, terrain);
        PatternResolver = new(rules, Method.DefaultFallback);
        Terrain = terrain;
        Patterns = patterns;
        hops = HopList.Empty;
        incomplete = HopList.Empty;
        Transmitters = TerminalIndex.OfTransmitters;
        Towers = new(Method.SameTowerKm);
    }

    private Network(Network before, PatternLibrary patterns, Hop[] removed, Hop[] added)
    {
        Rules = before.Rules;
        Method = before.Method;
        PatternResolver = before.PatternResolver;
        Terrain = before.Terrain;
        Patterns = patterns;
        var transmitters = new Lazy<TerminalIndex>(() =>
            before.Transmitters.With(removed.SelectMany(hop => hop.Transmitters), added.SelectMany(hop => hop.Transmitters))
        );
        if (added.Length >= MinHopsInParallel)
        {
            _ = Task.Run(() => transmitters.Value);
        }

        hops = before.hops.With(removed, added);
        incomplete = before.incomplete.With(removed, [.. added.Where(hop => Method.MayLack(hop.A) || Method.MayLack(hop.B))]);
        Towers = before.Towers.With(removed.SelectMany(hop => hop.Ends), added.SelectMany(hop => hop.Ends));
        Transmitters = transmitters.Value;
    }

    public RuleSet Rules { get; }

    public InterferenceMethod Method { get; private init; }

    public PatternResolver PatternResolver { get; }

    public PatternLibrary Patterns { get; }

    /// <summary>Only a method that needs terrain, and the design of a hop, read it.</summary>
    public ITerrain Terrain { get; }

    public TerminalIndex Transmitters { get; }

    public TowerIndex Towers { get; }

    public int Count => hops.InOrder.Count;

    /// <summary>In order of id.</summary>
    public IReadOnlyList<Hop> Hops => hops.InOrder;

    /// <summary>The hops that lack something which a case might need, in order of id.</summary>
    public IReadOnlyList<Hop> IncompleteHops => incomplete.InOrder;

    public static Network Of(Study study, ITerrain? terrain = null) =>
        new Network(study.Rules ?? RuleSet.Default, PatternLibrary.Empty, terrain ?? NoTerrain.Instance)
            .With(study.Links, study.Patterns)
            .Network;

    public Hop? Find(string linkId) => hops.Find(linkId);

    public Terminal? Find(LinkEnd end)
    {
        var hop = Find(end.LinkId);
        return end.Side is LinkSide.A ? hop?.A : hop?.B;
    }

    /// <param name="name">As reports write it. Any other text finds nothing.</param>
    public Terminal? FindEnd(string name) => LinkEnd.TryParse(name, out var end) ? Find(end) : null;

    /// <summary>A link made ready for calculation against this network, without joining it.</summary>
    public Hop HopOf(Link link) => HopOf(link, Patterns);

    /// <summary>What an end lacks for the network to be judged in full.</summary>
    public IEnumerable<string> WhatIsMissing(Terminal end) => Method.WhatIsMissing(end, new(Hops, Towers, PatternResolver.FallbackId));

    /// <summary>Every case in which this receiver is the victim, each computed in full.</summary>
    public IEnumerable<Case> CasesOf(Terminal victim) =>
        Transmitters
            .Near(victim.Place, victim.RxFrequencyMHz, Method.InterferersOf(victim))
            .Select(interferer => Method.Judge(victim, interferer))
            .OfType<Case>()
            .Select(found => Method.ComputeExactly(found));

    /// <summary>As <see cref="With(IEnumerable{Link}, IReadOnlyCollection{Pattern})"/>. Under new rules every hop has left and come.</summary>
    /// <param name="rules">Null if they have not changed.</param>
    public NetworkChange With(IEnumerable<Link> changedLinks, IReadOnlyCollection<Pattern> changedPatterns, RuleSet? rules)
    {
        var change = With(changedLinks, changedPatterns);
        if (rules is null)
        {
            return change;
        }

        var underNewRules = change.Network.Under(rules);
        return new(underNewRules, [.. Hops], [.. underNewRules.Hops]);
    }

    /// <summary>The network less these links. An id that it does not hold is passed over.</summary>
    public NetworkChange Without(IEnumerable<string?> linkIds)
    {
        Hop[] removed = [.. linkIds.OfType<string>().Distinct().Select(Find).OfType<Hop>()];
        return new(removed.Length == 0 ? this : new Network(this, Patterns, removed, []), removed, []);
    }

    /// <summary>The same network, but telling the name of each terrain file that is read from now on.</summary>
    public Network RecordingTerrain(Action<string> onFileRead) =>
        Method.NeedsTerrain ? new(this, Patterns, [], []) { Method = Method.RecordingTerrain(onFileRead) } : this;

    /// <summary>The same links and patterns under other rules, and perhaps on other terrain.</summary>
    public Network Under(RuleSet rules, ITerrain? terrain = null) =>
        new Network(rules, Patterns, terrain ?? Terrain).With(Hops.Select(hop => hop.Link), []).Network;

    /// <summary>
    /// Adds or replaces links and patterns; of two with one id, the later holds. A rejected or retired link leaves the network.
    /// A link whose pattern is among the changed ones counts as changed too.
    /// </summary>
    public NetworkChange With(IEnumerable<Link> changedLinks, IReadOnlyCollection<Pattern> changedPatterns)
    {
        var newPatterns = changedPatterns.Count == 0 ? Patterns : Patterns.With(changedPatterns);
        var touched = new Dictionary<string, Link>();
        foreach (var link in LinksUsing(changedPatterns).Concat(changedLinks))
        {
            touched[link.Id] = link;
        }

        Hop[] removed = [.. touched.Keys.Select(Find).OfType<Hop>()];
        Link[] active = [.. touched.Values.Where(link => link.IsActive)];

        // Hops that are made in this order lie side by side in memory, as those that are judged together should.
        Array.Sort(Array.ConvertAll(active, PlaceInMemory), active);
        var added = new Hop[active.Length];
        var threads = new ParallelOptions { MaxDegreeOfParallelism = active.Length < MinHopsInParallel ? 1 : Environment.ProcessorCount };
        Parallel.For(0, active.Length, threads, index => added[index] = HopOf(active[index], newPatterns));
        return new(new Network(this, newPatterns, removed, added), removed, added);
    }

    /// <summary>The links with an antenna that has one of these patterns, or would have once they were added.</summary>
    public IEnumerable<Link> LinksUsing(IReadOnlyCollection<Pattern> some)
    {
        var ids = some.Select(string? (pattern) => pattern.Id).ToHashSet();
        var models = some.SelectMany(PatternLibrary.KeysOf).ToHashSet();
        if (ids.Count == 0)
        {
            return [];
        }

        return Hops.Where(hop => Uses(hop.A) || Uses(hop.B)).Select(hop => hop.Link);

        bool Uses(Terminal end)
        {
            var antenna = end.Station.Antenna;
            if (antenna.Pattern is not null)
            {
                return ids.Contains(antenna.Pattern);
            }

            if (antenna.Model is not null && models.Contains(ModelNames.KeyOf(antenna.Model)))
            {
                return true;
            }

            if (end.ResolvedPattern.Origin is PatternOrigin.Matched)
            {
                return end.Pattern!.Sources.Any(source => ids.Contains(source.Id));
            }

            return ids.Contains(PatternResolver.FallbackId);
        }
    }

    private static long PlaceInMemory(Link link) =>
        Regions.KeyOf(
            link.A,
            Math.Min(link.A.TxFrequencyMHz ?? double.MaxValue, link.B.TxFrequencyMHz ?? double.MaxValue),
            link.BandwidthMHz
        );

    private Hop HopOf(Link link, PatternLibrary patterns)
    {
        var placeA = new Place(link.A.LatitudeDeg, link.A.LongitudeDeg);
        var placeB = new Place(link.B.LatitudeDeg, link.B.LongitudeDeg);
        var lengthKm = placeA.DistanceKmTo(placeB);
        var mountings = Method.Mount(link, lengthKm);
        var a = new PreparedStation(placeA, PatternOf(link.A, link.B), mountings?.A);
        var b = new PreparedStation(placeB, PatternOf(link.B, link.A), mountings?.B);
        return new(link, lengthKm, a, b);

        ResolvedPattern PatternOf(Station station, Station farStation)
        {
            var frequencyMHz = station.TxFrequencyMHz ?? farStation.TxFrequencyMHz!.Value;
            var resolved = PatternResolver.Resolve(station.Antenna, link.Polarization, frequencyMHz, patterns);
            return resolved with { Curves = Method.Complete(resolved.Curves, station.Antenna) };
        }
    }
}
