using Aiem.Radio.Geometry;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Findings;

/// <summary>What a frequency planner would point out. None of it is part of the verdict.</summary>
public static class NetworkFindings
{
    private const int MaxNeighbours = 2000;

    /// <summary>What the layout of these hops shows, with no need of their cases. It comes kind by kind, and region by region.</summary>
    /// <param name="hops">In order of id.</param>
    public static List<Finding> OnLayout(Network network, IReadOnlyList<Hop> hops)
    {
        Hop[] byRegion = [.. hops.OrderBy(hop => Regions.NumberOf(hop.Link.A, halvings: 3))];
        var sites = new Sites(network, byRegion);
        var bands = new SiteBands(sites, DuplexHop.Among(byRegion, sites));
        return
        [
            .. HighLow.Clashes(bands),
            .. HighLow.AdjacentBands(bands),
            .. OddRings.Find(bands),
            .. sites.All.Select(Intermodulation.At).OfType<Finding>(),
            .. byRegion.SelectMany(hop => HopChecks.Check(hop, network.Method)),
        ];
    }

    /// <summary>What the harmful ones among these cases show.</summary>
    public static List<Finding> OnHarm(Network network, IEnumerable<CaseResult> cases) => [.. ReuseAngles.Find(network, cases)];

    /// <summary>These hops and those that towers join them to, the nearest first until there are plenty, in order of id.</summary>
    public static List<Hop> Neighbourhood(Network network, IReadOnlyList<Hop> hops)
    {
        List<Hop> found = [.. hops];
        var seen = found.ToHashSet();
        for (var next = 0; next < found.Count && (next < hops.Count || found.Count < MaxNeighbours); next++)
        {
            var neighbours = found[next].Ends.SelectMany(network.Towers.Around).OrderBy(end => end.Name, StringComparer.Ordinal);
            foreach (var neighbour in neighbours)
            {
                if (seen.Add(neighbour.Hop))
                {
                    found.Add(neighbour.Hop);
                }
            }
        }

        return [.. found.OrderBy(hop => hop.Link.Id, StringComparer.Ordinal)];
    }

    internal static Finding Of(string kind, IEnumerable<Hop> hops, string message)
    {
        string[] ids = [.. hops.Select(hop => hop.Link.Id).Distinct()];
        Array.Sort(ids, StringComparer.Ordinal);
        return new()
        {
            Kind = kind,
            Links = ids,
            Message = message,
        };
    }

    /// <summary>"A, B, C, D and 4 more".</summary>
    internal static string ShortList(IEnumerable<string> names)
    {
        const int MaxNamed = 4;
        var all = names.ToArray();
        if (all.Length <= MaxNamed)
        {
            return string.Join(", ", all);
        }

        return $"{string.Join(", ", all[..MaxNamed])} and {all.Length - MaxNamed} more";
    }
}
