using Aiem.Radio.Spectrum;

namespace Aiem.Planning.Candidates;

/// <summary>The frequencies and polarizations that a link may be given.</summary>
internal static class TuningOptions
{
    /// <summary>A channel is of a link's band if its low frequency is within this share of the link's lower one.</summary>
    private const double BandShare = 0.1;

    /// <summary>The link as it is comes first, unless the restriction rules that out.</summary>
    public static IEnumerable<Link> Of(Link link, IReadOnlyList<Channel> channels, LinkRestriction? restriction)
    {
        if (restriction is { Pinned: true })
        {
            return [link];
        }

        var allowedMHz = restriction?.ChannelsMHz;
        List<Link> tunings = [];
        if (allowedMHz is null || allowedMHz.Any(frequencyMHz => SendsOn(link, frequencyMHz)))
        {
            tunings.Add(link);
        }

        foreach (var channel in channels)
        {
            if (Fits(channel, link) && (allowedMHz is null || allowedMHz.Any(frequencyMHz => Holds(channel, frequencyMHz))))
            {
                tunings.Add(Tuned(link, channel.LowMHz, channel.HighMHz));
                tunings.Add(Tuned(link, channel.HighMHz, channel.LowMHz));
            }
        }

        var distinct = tunings.DistinctBy(tuned => (tuned.A.TxFrequencyMHz, tuned.B.TxFrequencyMHz));
        if (restriction is { PolarizationPinned: true })
        {
            return distinct;
        }

        var crossed = link.Polarization is Polarization.H ? Polarization.V : Polarization.H;
        return distinct.SelectMany(tuned => new[] { tuned, tuned with { Polarization = crossed } });
    }

    /// <summary>A channel that states no width is wide enough for any link.</summary>
    public static bool Fits(Channel channel, Link link)
    {
        var isInBand = Frequencies.OffsetMHz(channel.LowMHz, LowerMHz(link)) <= BandShare * LowerMHz(link);
        var isTooNarrow = channel.WidthMHz < link.BandwidthMHz;
        return isInBand && !isTooNarrow;
    }

    public static string WhyNoneFits(Link link) =>
        $"Link {link.Id} fits none of the channels. Supply one whose low frequency is within {100 * BandShare:F0}% of {LowerMHz(link)} MHz, "
        + $"and that is at least {link.BandwidthMHz} MHz wide.";

    public static double LowerMHz(Link link) =>
        Math.Min(link.A.TxFrequencyMHz ?? double.MaxValue, link.B.TxFrequencyMHz ?? double.MaxValue);

    private static bool SendsOn(Link link, double frequencyMHz) =>
        AreSame(frequencyMHz, link.A.TxFrequencyMHz) || AreSame(frequencyMHz, link.B.TxFrequencyMHz);

    private static bool Holds(Channel channel, double frequencyMHz) =>
        AreSame(channel.LowMHz, frequencyMHz) || AreSame(channel.HighMHz, frequencyMHz);

    private static bool AreSame(double firstMHz, double? secondMHz) =>
        secondMHz is { } givenMHz && Frequencies.OffsetMHz(firstMHz, givenMHz) == 0;

    /// <summary>An end that does not transmit stays silent.</summary>
    private static Link Tuned(Link link, double aMHz, double bMHz) =>
        link with
        {
            A = link.A with { TxFrequencyMHz = link.A.TxFrequencyMHz is null ? null : aMHz },
            B = link.B with { TxFrequencyMHz = link.B.TxFrequencyMHz is null ? null : bMHz },
        };
}
