namespace Aiem.Radio.Findings;

/// <summary>
/// Sorts each site's hops into bands with no need of a channel plan: in one band, every pair spans the centre gap, so the spans overlap.
/// </summary>
internal sealed class SiteBands
{
    private readonly Dictionary<DuplexHop, (SiteBand Low, SiteBand High)> ends;

    public SiteBands(Sites sites, List<DuplexHop> hops)
    {
        var bySite = new List<SiteBand>?[sites.All.Count];
        ends = new(hops.Count);
        foreach (var hop in hops.OrderBy(hop => hop.LowMHz))
        {
            ends[hop] = (Join(hop, hop.LowSite), Join(hop, hop.HighSite));
        }

        All = [.. bySite.SelectMany(bands => bands ?? [])];

        SiteBand Join(DuplexHop hop, Site site)
        {
            ref var bands = ref bySite[site.Number];
            bands ??= [];
            if (bands.Count == 0 || hop.LowMHz >= bands[^1].TopMHz)
            {
                bands.Add(new(site));
            }

            var last = bands[^1];
            last.Hops.Add(hop);
            last.TopMHz = Math.Max(last.TopMHz, hop.HighMHz);
            return last;
        }
    }

    /// <summary>Site by site, and within a site from the lowest band up.</summary>
    public List<SiteBand> All { get; }

    public SiteBand Across(DuplexHop hop, SiteBand from) => ends[hop].Low == from ? ends[hop].High : ends[hop].Low;
}
