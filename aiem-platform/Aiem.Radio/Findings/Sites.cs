using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Findings;

/// <summary>Gathers terminals into sites: each that has none yet founds one, with all others on its tower that have none.</summary>
internal sealed class Sites
{
    private readonly Dictionary<Terminal, Site?> byTerminal;

    public Sites(Network network, IReadOnlyList<Hop> hops)
    {
        byTerminal = new(2 * hops.Count, ReferenceEqualityComparer.Instance);
        foreach (var hop in hops)
        {
            byTerminal[hop.A] = null;
            byTerminal[hop.B] = null;
        }

        foreach (var hop in hops)
        {
            Found(hop.A, network);
            Found(hop.B, network);
        }
    }

    public List<Site> All { get; } = [];

    public Site Of(Terminal end) => byTerminal[end]!;

    private void Found(Terminal founder, Network network)
    {
        if (byTerminal[founder] is not null)
        {
            return;
        }

        var site = new Site(All.Count, network.Towers.Around(founder));
        site.Terminals.RemoveAll(end => !byTerminal.TryGetValue(end, out var other) || other is not null);
        site.Terminals.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        site.Terminals.ForEach(end => byTerminal[end] = site);
        All.Add(site);
    }
}
