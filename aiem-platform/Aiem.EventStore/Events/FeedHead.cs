namespace Aiem.EventStore.Events;

/// <summary>The last event of a feed.</summary>
public sealed record FeedHead(string Id, long Position, DateTimeOffset At, string Hash);
