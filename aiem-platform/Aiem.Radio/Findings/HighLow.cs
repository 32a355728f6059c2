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
    public static IEnumerable<Finding> AdjacentBands(SiteBands bands)
    {
        for (var index = 1; index < bands.All.Count; index++)
        {
            var lower = bands.All[index - 1];
            var upper = bands.All[index];
            if (lower.Site != upper.Site || !AreAdjacent(lower, upper) || !HaveOneSense(lower, upper))
            {
                continue;
            }

            var site = lower.Site;
            var lowerHops = lower.Hops.SelectMany(hop => hop.Hops).ToHashSet();
            var separationMHz = site.SeparationMHz();
            var turnedMHz = site.SeparationMHz(end => lowerHops.Contains(end.Hop));
            if (turnedMHz > separationMHz)
            {
                yield return NetworkFindings.Of(
                    "adjacentBands",
                    upper.Hops.SelectMany(hop => hop.Hops).Concat(lowerHops),
                    $"At {site.Name}, two adjacent bands both send {(lower.SendsHigh ? "high" : "low")}, "
                        + $"which leaves {separationMHz} MHz between a transmitter and a receiver. "
                        + $"Turning {NetworkFindings.ShortList(lower.Hops.Select(hop => hop.Name))} round would leave {turnedMHz} MHz."
                );
            }
        }
    }

    /// <summary>Nearer to each other than half of either's duplex spacing.</summary>
    private static bool AreAdjacent(SiteBand lower, SiteBand upper)
    {
        var lowerSpacingMHz = lower.Hops[^1].HighMHz - lower.Hops[^1].LowMHz;
        var upperSpacingMHz = upper.Hops[0].HighMHz - upper.Hops[0].LowMHz;
        return upper.BottomMHz - lower.TopMHz < Math.Min(lowerSpacingMHz, upperSpacingMHz) / 2;
    }

    private static bool HaveOneSense(SiteBand lower, SiteBand upper) =>
        lower.SendsLow != lower.SendsHigh && lower.SendsLow == upper.SendsLow && lower.SendsHigh == upper.SendsHigh;

    private static string Names(SiteBand band, Func<DuplexHop, Site> sender) =>
        NetworkFindings.ShortList(band.Hops.Where(hop => sender(hop) == band.Site).Select(hop => hop.Name));
}
