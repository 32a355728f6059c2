using System.Collections.Immutable;
using Aiem.Radio.Antennas;
using Aiem.Radio.Methods;

namespace Aiem.Radio.Networks;

/// <summary>
/// The proposed and licensed links, with their patterns, under one rule set. It is immutable, and a changed copy shares all
/// that did not change. So threads need no lock, and trying a link against a national register costs little.
/// </summary>
public sealed class Network
{
    private readonly ImmutableDictionary<string, RadiationPattern> patterns;
    private readonly ImmutableSortedDictionary<string, Hop> hops;
    private TowerIndex? towers;

    private Network(
        InterferenceMethod method,
        ImmutableDictionary<string, RadiationPattern> patterns,
        ImmutableSortedDictionary<string, Hop> hops,
        TerminalIndex transmitters
    )
    {
        Method = method;
        Transmitters = transmitters;
        this.patterns = patterns;
        this.hops = hops;
    }

    public InterferenceMethod Method { get; }

    public TerminalIndex Transmitters { get; }

    /// <summary>Built on first use, in time proportional to the whole network.</summary>
    public TowerIndex Towers =>
        LazyInitializer.EnsureInitialized(ref towers, () => new(Hops.SelectMany(hop => hop.Ends), Method.SameTowerKm));

    public int Count => hops.Count;

    /// <summary>In order of id.</summary>
    public IEnumerable<Hop> Hops => hops.Values;

    public static Network Of(Study study) => Empty(study.Rules ?? RuleSet.Default, []).With(study.Links, study.Patterns).Network;

    public Hop? Find(string linkId) => hops.GetValueOrDefault(linkId);

    /// <summary>The same links and patterns under other rules.</summary>
    public Network Under(RuleSet rules) => Empty(rules, patterns).With(Hops.Select(hop => hop.Link), []).Network;

    /// <summary>
    /// Adds or replaces links and patterns; of two with one id, the later holds. A rejected or retired link leaves the network.
    /// A link whose pattern is among the changed ones counts as changed too.
    /// </summary>
    public NetworkChange With(IEnumerable<Link> changedLinks, IReadOnlyCollection<Pattern> changedPatterns)
    {
        var newPatterns = patterns.SetItems(changedPatterns.Select(p => KeyValuePair.Create(p.Id, new RadiationPattern(p.Curves))));
        var touched = new Dictionary<string, Link>();
        foreach (var link in LinksUsing(changedPatterns).Concat(changedLinks))
        {
            touched[link.Id] = link;
        }

        Hop[] removed = [.. touched.Keys.Select(Find).OfType<Hop>()];
        Hop[] added = [.. touched.Values.Where(link => link.IsActive).Select(link => new Hop(link, Method, newPatterns))];
        var newHops = hops.RemoveRange(removed.Select(hop => hop.Link.Id)).AddRange(added.ToDictionary(hop => hop.Link.Id));
        var transmitters = Transmitters.With(removed.SelectMany(hop => hop.Transmitters), added.SelectMany(hop => hop.Transmitters));
        return new(new Network(Method, newPatterns, newHops, transmitters), removed, added);
    }

    private IEnumerable<Link> LinksUsing(IReadOnlyCollection<Pattern> some)
    {
        var ids = some.Select(string? (pattern) => pattern.Id).ToHashSet();
        return ids.Count == 0
            ? []
            : Hops.Select(hop => hop.Link).Where(link => ids.Contains(link.A.Antenna.Pattern) || ids.Contains(link.B.Antenna.Pattern));
    }

    private static Network Empty(RuleSet rules, ImmutableDictionary<string, RadiationPattern> patterns) =>
        new(
            InterferenceMethod.For(rules),
            patterns,
            ImmutableSortedDictionary.Create<string, Hop>(StringComparer.Ordinal),
            TerminalIndex.OfTransmitters
        );
}

/// <summary>A network after a change, with the hops that left and came. A changed link is in both lists.</summary>
public sealed record NetworkChange(Network Network, IReadOnlyList<Hop> Removed, IReadOnlyList<Hop> Added);
