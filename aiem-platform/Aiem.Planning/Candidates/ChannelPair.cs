namespace Aiem.Planning.Candidates;

/// <summary>The pair of frequencies that a link uses, and which way round. A one-way link uses one half of it.</summary>
internal readonly record struct ChannelPair(double LowMHz, double HighMHz, bool ASendsLow)
{
    /// <summary>
    /// A one-way link is in each channel that has its frequency. Off the channels it takes the sense of the nearest frequency, and outside their
    /// bands it has no pair.
    /// </summary>
    public static IEnumerable<ChannelPair> AllOf(Link link, IReadOnlyList<Channel> channels)
    {
        if (link is { A.TxFrequencyMHz: { } aMHz, B.TxFrequencyMHz: { } bMHz })
        {
            return [new(Math.Min(aMHz, bMHz), Math.Max(aMHz, bMHz), aMHz < bMHz)];
        }

        var onlyMHz = TuningOptions.LowerMHz(link);
        var aSends = link.A.TxFrequencyMHz.HasValue;
        var halves = channels
            .SelectMany(channel =>
                new[]
                {
                    (Channel: channel, IsLow: true, ShiftMHz: onlyMHz - channel.LowMHz),
                    (Channel: channel, IsLow: false, ShiftMHz: onlyMHz - channel.HighMHz),
                }
            )
            .Where(half => Math.Abs(half.ShiftMHz) < Math.Abs(half.Channel.HighMHz - half.Channel.LowMHz) / 2)
            .OrderBy(half => Math.Abs(half.ShiftMHz));
        return halves
            .TakeWhile((half, index) => index == 0 || half.ShiftMHz == 0)
            .Select(half => new ChannelPair(
                half.Channel.LowMHz + half.ShiftMHz,
                half.Channel.HighMHz + half.ShiftMHz,
                half.IsLow == aSends
            ))
            .Distinct();
    }

    /// <summary>In one band every pair spans the centre gap, so the spans overlap.</summary>
    public bool SharesBandWith(ChannelPair other) => LowMHz < other.HighMHz && other.LowMHz < HighMHz;
}
