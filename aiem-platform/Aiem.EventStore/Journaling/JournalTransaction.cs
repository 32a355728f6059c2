using Aiem.EventStore.Events;
using Aiem.EventStore.MartenTables;
using Aiem.ServiceDefaults.Diagnostics;
using Marten;

namespace Aiem.EventStore.Journaling;

/// <summary>One turn under a service's lock: read, decide, append.</summary>
public sealed class JournalTransaction
{
    private const int EventsPerStatement = 2000;

    private readonly StoreDefinition definition;
    private readonly Dictionary<string, FeedHead> heads;
    private readonly Dictionary<string, List<StreamEvent>> appended;
    private readonly Dictionary<string, FeedHead> restored = [];
    private readonly string actor;

    internal JournalTransaction(
        IDocumentSession session,
        StoreDefinition definition,
        IReadOnlyDictionary<string, FeedHead> storedHeads,
        TimeProvider clock,
        string actor
    )
    {
        Session = session;
        this.definition = definition;
        this.actor = actor;
        heads = definition.Feeds.ToDictionary(
            feed => feed.Name,
            feed => storedHeads.GetValueOrDefault(feed.Name) ?? FeedHead.OfEmptyFeed(feed.Name)
        );
        appended = definition.Feeds.ToDictionary(feed => feed.Name, _ => new List<StreamEvent>());
        Now = TimeAfter(heads.Values, clock.GetUtcNow());
    }

    /// <summary>For reading the present state, and for storing documents that must commit together with the events.</summary>
    public IDocumentSession Session { get; }

    /// <summary>The time of every event in this transaction.</summary>
    public DateTimeOffset Now { get; }

    /// <summary>The feed's last position, counting what this transaction has appended.</summary>
    public long PositionOf(string feed) => heads[feed].Position + appended[feed].Count;

    /// <returns>The event's position in its feed.</returns>
    public long Append(string stream, FeedEvent happened)
    {
        var feed = definition.Feeds.First(feed => feed.Events.Contains(happened.GetType())).Name;
        appended[feed].Add(new(stream, happened));
        return PositionOf(feed);
    }

    /// <summary>The feed's last committed event.</summary>
    public FeedHead HeadOf(string feed) => heads[feed];

    /// <summary>Stores events that have their stamps and hashes already, in the order in which they first happened.</summary>
    internal async Task RestoreAsync(IAsyncEnumerable<StreamEvent> events, CancellationToken cancel)
    {
        var bulk = new BulkAppend(Session, definition.Schema);
        await foreach (var part in events.Chunk(EventsPerStatement).WithCancellation(cancel))
        {
            await StoreAsync(part, bulk, cancel);
            foreach (var (_, happened) in part)
            {
                restored[happened.Feed] = new(happened.Feed, happened.Position, happened.At, happened.Hash);
            }
        }
    }

    /// <summary>Forgets what was appended so far.</summary>
    public void Discard()
    {
        foreach (var events in appended.Values)
        {
            events.Clear();
        }
    }

    /// <summary>Stamps and chains the events, and hands them to the store.</summary>
    /// <returns>The heads that moved, which are yet to be stored.</returns>
    internal async Task<List<FeedHead>> SealAsync(CancellationToken cancel)
    {
        var bulk = NeedsBulkAppend() ? new BulkAppend(Session, definition.Schema) : null;
        List<FeedHead> moved = [.. restored.Values];
        foreach (var (feed, events) in appended.Where(pair => pair.Value.Count > 0))
        {
            var head = heads[feed];
            var end = PositionOf(feed);
            foreach (var part in events.Chunk(EventsPerStatement))
            {
                head = Chain(part, head, end);
                await StoreAsync(part, bulk, cancel);
            }

            moved.Add(head);
        }

        return moved;
    }

    /// <summary>In whole microseconds, as PostgreSQL keeps times, and later than the last commit even if the clock was set back.</summary>
    private static DateTimeOffset TimeAfter(IEnumerable<FeedHead> heads, DateTimeOffset clockTime)
    {
        var truncated = clockTime.AddTicks(-(clockTime.Ticks % TimeSpan.TicksPerMicrosecond));
        return heads.Select(head => head.At.AddMicroseconds(1)).Append(truncated).Max();
    }

    private static IEnumerable<string> CanonicalTexts(FeedEvent[] events)
    {
        if (events.Length < BulkAppend.MinEvents)
        {
            return events.Select(EventHash.Canonical);
        }

        return events.AsParallel().AsOrdered().Select(EventHash.Canonical);
    }

    /// <summary>The choice holds for the whole transaction, since two feeds may share a stream.</summary>
    private bool NeedsBulkAppend()
    {
        string[] streams = [.. appended.Values.SelectMany(events => events).Select(item => item.Stream)];
        if (streams.Length >= BulkAppend.MinEvents)
        {
            return true;
        }

        // Marten numbers rows stream by stream. With several streams, one of which has several events, that could put the rows out of
        // the order of their feed, which an audit would take for tampering.
        var streamCount = streams.Distinct().Count();
        return streamCount > 1 && streamCount < streams.Length;
    }

    /// <summary>Replaces each event with a copy that has its position, time, actor and hash.</summary>
    /// <returns>The feed's head after the last of them.</returns>
    private FeedHead Chain(StreamEvent[] events, FeedHead head, long end)
    {
        var feed = head.Id;
        var first = head.Position + 1;
        var stamped = new FeedEvent[events.Length];
        for (var index = 0; index < events.Length; index++)
        {
            stamped[index] = events[index].Event with
            {
                Feed = feed,
                Position = first + index,
                TransactionEnd = end,
                At = Now,
                Actor = actor,
                TraceParent = Telemetry.TraceParent,
            };
        }

        foreach (var (index, text) in CanonicalTexts(stamped).Index())
        {
            head = new(feed, first + index, Now, EventHash.Chain(head.Hash, text));
            events[index] = events[index] with { Event = stamped[index] with { Hash = head.Hash } };
        }

        return head;
    }

    private async Task StoreAsync(StreamEvent[] events, BulkAppend? bulk, CancellationToken cancel)
    {
        if (bulk is null)
        {
            foreach (var (stream, happened) in events)
            {
                Session.Events.Append(stream, happened);
            }

            return;
        }

        await bulk.AppendAsync(events, cancel);
        foreach (var projection in definition.CreateProjections())
        {
            await projection.ApplyAsync(events, bulk, cancel);
        }
    }
}
