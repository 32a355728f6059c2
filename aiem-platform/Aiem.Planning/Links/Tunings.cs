using Aiem.Radio.Spectrum;

namespace Aiem.Planning.Links;

/// <summary>The frequencies and polarizations that a link may be given.</summary>
internal static class Tunings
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

        var tunings = channels
            .Where(channel => Fits(channel, link) && (restriction?.ChannelsMHz?.Any(allowedMHz => Holds(channel, allowedMHz)) ?? true))
            .SelectMany(channel => new[] { Tuned(link, channel.LowMHz, channel.HighMHz), Tuned(link, channel.HighMHz, channel.LowMHz) });
        var mayStay = restriction?.ChannelsMHz?.Any(allowedMHz =>
            AreSame(allowedMHz, link.A.TxFrequencyMHz) || AreSame(allowedMHz, link.B.TxFrequencyMHz)
        )
            ?? true;
        var crossed = link.Polarization is Polarization.H ? Polarization.V : Polarization.H;
        return (mayStay ? tunings.Prepend(link) : tunings)
            .DistinctBy(tuned => (tuned.A.TxFrequencyMHz, tuned.B.TxFrequencyMHz))
            .SelectMany(
                IEnumerable<Link> (tuned) =>
                    restriction is { PolarizationPinned: true } ? [tuned] : [tuned, tuned with { Polarization = crossed }]
            );
    }

    public static bool Fits(Channel channel, Link link) =>
        Frequencies.OffsetMHz(channel.LowMHz, LowerMHz(link)) <= BandShare * LowerMHz(link) && !(channel.WidthMHz < link.BandwidthMHz);

    public static string WhyNoneFits(Link link) =>
        $"Link {link.Id} fits none of the channels. Supply one whose low frequency is within {100 * BandShare:F0}% of {LowerMHz(link)} MHz, "
        + $"and that is at least {link.BandwidthMHz} MHz wide.";

    public static double LowerMHz(Link link) =>
        Math.Min(link.A.TxFrequencyMHz ?? double.MaxValue, link.B.TxFrequencyMHz ?? double.MaxValue);

    public static bool Holds(Channel channel, double frequencyMHz) =>
        AreSame(channel.LowMHz, frequencyMHz) || AreSame(channel.HighMHz, frequencyMHz);

    public static bool AreSame(double firstMHz, double? secondMHz) =>
        secondMHz is { } givenMHz && Frequencies.OffsetMHz(firstMHz, givenMHz) == 0;

    /// <summary>An end that does not transmit stays silent.</summary>
    private static Link Tuned(Link link, double aMHz, double bMHz) =>
        link with
        {
            A = link.A with { TxFrequencyMHz = link.A.TxFrequencyMHz is null ? null : aMHz },
            B = link.B with { TxFrequencyMHz = link.B.TxFrequencyMHz is null ? null : bMHz },
        };
}
