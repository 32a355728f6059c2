using Aiem.Radio.Networks;

namespace Aiem.Radio.Findings;

/// <summary>The terminals of one tower, in order of name.</summary>
internal sealed class Site(int number, List<Terminal> terminals)
{
    public int Number => number;

    public List<Terminal> Terminals => terminals;

    public string Name => terminals.Find(end => end.Station.Site is not null)?.Station.Site ?? $"the site of {terminals[0]}";

    /// <summary>The least distance in frequency between anything sent and anything received there.</summary>
    /// <param name="turned">Ends to count as if their link had its two frequencies the other way round.</param>
    public double SeparationMHz(Predicate<Terminal>? turned = null)
    {
        double[] sentMHz = [.. terminals.Select(end => turned?.Invoke(end) is true ? end.RxFrequencyMHz : end.TxFrequencyMHz)];
        var leastMHz = double.PositiveInfinity;
        foreach (var end in terminals)
        {
            var heardMHz = turned?.Invoke(end) is true ? end.TxFrequencyMHz : end.RxFrequencyMHz;
            foreach (var frequencyMHz in sentMHz)
            {
                leastMHz = double.MinNumber(leastMHz, Math.Abs(frequencyMHz - heardMHz));
            }
        }

        return Math.Round(leastMHz, 3);
    }
}

/// <summary>Gathers terminals into sites: each that has none yet founds one, with all others on its tower that have none.</summary>
internal sealed class Sites
{
    private readonly Dictionary<Terminal, Site?> byTerminal;

    public Sites(Network network, IReadOnlyList<Hop> hops)
    {
        byTerminal = new(2 * hops.Count, ReferenceEqualityComparer.Instance);
        foreach (var hop in hops)
        {
            (byTerminal[hop.A], byTerminal[hop.B]) = (null, null);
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
