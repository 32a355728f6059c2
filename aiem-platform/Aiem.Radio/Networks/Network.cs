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
        PatternResolver = new(rules);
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

    /// <summary>Only the terrain method, and the design of a hop, read it.</summary>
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

    /// <param name="name">LINK/a or LINK/b.</param>
    public Terminal? FindEnd(string name)
    {
        if (name is [.., '/', 'a' or 'b'] && Find(name[..^2]) is { } hop)
        {
            if (name[^1] == 'a')
            {
                return hop.A;
            }

            return hop.B;
        }

        return null;
    }

    /// <summary>A link made ready for calculation against this network, without joining it.</summary>
    public Hop HopOf(Link link) => new(link, Method, PatternResolver, Patterns);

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
        return rules is not null && change.Network.Under(rules) is var ruled ? new(ruled, [.. Hops], [.. ruled.Hops]) : change;
    }

    /// <summary>The network less these links. An id that it does not hold is passed over.</summary>
    public NetworkChange Without(IEnumerable<string?> linkIds)
    {
        Hop[] removed = [.. linkIds.OfType<string>().Distinct().Select(Find).OfType<Hop>()];
        return new(removed.Length == 0 ? this : new Network(this, Patterns, removed, []), removed, []);
    }

    /// <summary>The same network, but telling the name of each terrain file that is read from now on.</summary>
    public Network Recording(Action<string> used) =>
        Method is TerrainMethod method ? new(this, Patterns, [], []) { Method = method.Recording(used) } : this;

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
        Parallel.For(0, active.Length, threads, index => added[index] = new Hop(active[index], Method, PatternResolver, newPatterns));
        return new(new Network(this, newPatterns, removed, added), removed, added);
    }

    private static long PlaceInMemory(Link link) =>
        Regions.KeyOf(
            link.A,
            Math.Min(link.A.TxFrequencyMHz ?? double.MaxValue, link.B.TxFrequencyMHz ?? double.MaxValue),
            link.BandwidthMHz
        );

    /// <summary>The links with an antenna that has one of these patterns, or would have once they were added.</summary>
    public IEnumerable<Link> LinksUsing(IReadOnlyCollection<Pattern> some)
    {
        var ids = some.Select(string? (pattern) => pattern.Id).ToHashSet();
        var models = some.SelectMany(PatternLibrary.KeysOf).ToHashSet();
        return ids.Count == 0 ? [] : Hops.Where(hop => Uses(hop.A) || Uses(hop.B)).Select(hop => hop.Link);

        bool Uses(Terminal end) =>
            end.Station.Antenna is { Pattern: { } id }
                ? ids.Contains(id)
                : (end.Station.Antenna.Model is { } model && models.Contains(ModelNames.KeyOf(model)))
                    || (
                        end.ResolvedPattern.Origin is PatternOrigin.Matched
                            ? end.Pattern!.Sources.Any(source => ids.Contains(source.Id))
                            : ids.Contains(PatternResolver.FallbackId)
                    );
    }
}
