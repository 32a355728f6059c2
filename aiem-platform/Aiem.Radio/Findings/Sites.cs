using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Findings;

/// <summary>Groups terminals into sites. Each terminal that has no site yet starts one, with all others on its tower that have none.</summary>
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
            StartSite(hop.A, network);
            StartSite(hop.B, network);
        }
    }

    public List<Site> All { get; } = [];

    public Site Of(Terminal end) => byTerminal[end]!;

    private void StartSite(Terminal first, Network network)
    {
        if (byTerminal[first] is not null)
        {
            return;
        }

        var site = new Site(All.Count, network.Towers.Around(first));
        site.Terminals.RemoveAll(end => !byTerminal.TryGetValue(end, out var other) || other is not null);
        site.Terminals.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        foreach (var end in site.Terminals)
        {
            byTerminal[end] = site;
        }

        All.Add(site);
    }
}
