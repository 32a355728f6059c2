using System.Collections.Concurrent;

namespace Aiem.EventStore.Events;

/// <summary>A <see cref="Watermark"/> for each feed.</summary>
public sealed class Watermarks
{
    private readonly ConcurrentDictionary<string, Watermark> byFeed = new();

    public Watermark this[string feed] => byFeed.GetOrAdd(feed, _ => new());
}
