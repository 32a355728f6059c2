namespace Aiem.EventStore.Events;

/// <summary>An event on its way into a stream.</summary>
public readonly record struct StreamEvent(string Stream, FeedEvent Event);
