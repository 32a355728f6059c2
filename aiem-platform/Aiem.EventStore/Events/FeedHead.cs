namespace Aiem.EventStore.Events;

/// <summary>The last event of a feed.</summary>
public sealed record FeedHead(string Id, long Position, DateTimeOffset At, string Hash)
{
    internal const string Alias = "feed_head";

    internal static FeedHead OfEmptyFeed(string feed) => new(feed, 0, DateTimeOffset.UnixEpoch, EventHash.Origin);
}
