namespace Aiem.Contracts;

/// <summary>Every channel, sense and polarization that a link could have: the clean ones first, and then by margin.</summary>
public sealed record ChannelRanking
{
    public required string Link { get; init; }

    public required IReadOnlyList<RankedChannel> Items { get; init; }
}
