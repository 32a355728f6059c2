namespace Aiem.Radio.Findings;

/// <summary>The hops of one band at one site, from the lowest frequency up.</summary>
internal sealed class SiteBand(Site site)
{
    public Site Site => site;

    public List<DuplexHop> Hops { get; } = [];

    public double BottomMHz => Hops[0].LowMHz;

    public double TopMHz { get; set; }

    public bool SendsLow => Hops.Exists(hop => hop.LowSite == site);

    public bool SendsHigh => Hops.Exists(hop => hop.HighSite == site);
}
