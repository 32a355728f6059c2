using System.Collections.Concurrent;

namespace Aiem.EventStore.Events;

/// <summary>How far something has come in each feed.</summary>
public sealed class Watermarks
{
    private readonly ConcurrentDictionary<string, Watermark> byFeed = new();

    public Watermark this[string feed] => byFeed.GetOrAdd(feed, _ => new());
}
