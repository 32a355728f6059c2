using Aiem.Radio.Hops;

namespace Aiem.Planning.Candidates;

/// <summary>Within a band, all that stand on one tower send in the same half, and listen in the other.</summary>
internal static class HighLowRule
{
    /// <summary>For two ends on one tower.</summary>
    public static bool Clash(Terminal first, ChannelPair? firstPair, Terminal second, ChannelPair? secondPair) =>
        firstPair is { } mine
        && secondPair is { } theirs
        && mine.SharesBandWith(theirs)
        && SendsLow(first, mine) != SendsLow(second, theirs);

    private static bool SendsLow(Terminal end, ChannelPair pair) => pair.ASendsLow == (end == end.Hop.A);
}
