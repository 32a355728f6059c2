namespace Aiem.EventStore.Queries;

/// <summary>A stream, and the last of its events up to some time.</summary>
public sealed record StreamAt(string Id, FeedEvent Event);
