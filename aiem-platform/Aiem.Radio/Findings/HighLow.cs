namespace Aiem.Radio.Findings;

/// <summary>The high/low rule: within a band, a site sends in one half and listens in the other, or it deafens itself.</summary>
internal static class HighLow
{
    public static IEnumerable<Finding> Clashes(SiteBands bands) =>
        from band in bands.All
        where band.SendsLow && band.SendsHigh
        select NetworkFindings.Of(
            "highLowClash",
            band.Hops.SelectMany(hop => hop.Hops),
            $"At {band.Site.Name}, the low half of the band is sent by {Names(band, hop => hop.LowSite)}, "
                + $"and the high half by {Names(band, hop => hop.HighSite)}. "
                + $"A transmitter and a receiver there are {band.Site.SeparationMHz()} MHz apart."
        );

    /// <summary>Bands that lie side by side should have opposite senses, so that their facing halves both send or both listen.</summary>
    public static IEnumerable<Finding> AdjacentBands(SiteBands bands) =>
        from pair in bands.All.Zip(bands.All.Skip(1), (lower, upper) => (Lower: lower, Upper: upper))
        where pair.Lower.Site == pair.Upper.Site && AreAdjacent(pair.Lower, pair.Upper) && HaveOneSense(pair.Lower, pair.Upper)
        let site = pair.Lower.Site
        let lowerHops = pair.Lower.Hops.SelectMany(hop => hop.Hops).ToHashSet()
        let turnedMHz = site.SeparationMHz(end => lowerHops.Contains(end.Hop))
        where turnedMHz > site.SeparationMHz()
        select NetworkFindings.Of(
            "adjacentBands",
            pair.Upper.Hops.SelectMany(hop => hop.Hops).Concat(lowerHops),
            $"At {site.Name}, two adjacent bands both send {(pair.Lower.SendsHigh ? "high" : "low")}, "
                + $"which leaves {site.SeparationMHz()} MHz between a transmitter and a receiver. "
                + $"Turning {NetworkFindings.Few(pair.Lower.Hops.Select(hop => hop.Name))} round would leave "
                + $"{turnedMHz} MHz."
        );

    /// <summary>Nearer to each other than half of either's duplex spacing.</summary>
    private static bool AreAdjacent(SiteBand lower, SiteBand upper) =>
        upper.BottomMHz - lower.TopMHz
        < Math.Min(lower.Hops[^1].HighMHz - lower.Hops[^1].LowMHz, upper.Hops[0].HighMHz - upper.BottomMHz) / 2;

    private static bool HaveOneSense(SiteBand lower, SiteBand upper) =>
        lower.SendsLow != lower.SendsHigh && lower.SendsLow == upper.SendsLow && lower.SendsHigh == upper.SendsHigh;

    private static string Names(SiteBand band, Func<DuplexHop, Site> sender) =>
        NetworkFindings.Few(band.Hops.Where(hop => sender(hop) == band.Site).Select(hop => hop.Name));
}
