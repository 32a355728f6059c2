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
        IReadOnlyList<FeedHead> storedHeads,
        TimeProvider clock,
        string actor
    )
    {
        Session = session;
        this.definition = definition;
        this.actor = actor;
        heads = definition.Feeds.ToDictionary(
            feed => feed.Name,
            feed =>
                storedHeads.FirstOrDefault(head => head.Id == feed.Name) ?? new(feed.Name, 0, DateTimeOffset.UnixEpoch, EventHash.Origin)
        );
        appended = definition.Feeds.ToDictionary(feed => feed.Name, _ => new List<StreamEvent>());

        // Whole microseconds, as PostgreSQL keeps them, and later than the last commit even if the clock was set back.
        var now = clock.GetUtcNow();
        Now = heads.Values.Select(head => head.At.AddMicroseconds(1)).Append(now.AddTicks(-now.Ticks % TimeSpan.TicksPerMicrosecond)).Max();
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
        // One way for the whole transaction, since two feeds may share a stream. Marten numbers rows stream by stream, so it is not
        // used where that could put them out of the order of their feed, which an audit would take for tampering.
        string[] streams = [.. appended.Values.SelectMany(events => events).Select(item => item.Stream)];
        var bulk =
            streams.Length >= BulkAppend.MinEvents || (streams.Distinct().Count() is > 1 and var distinct && distinct < streams.Length)
                ? new BulkAppend(Session, definition.Schema)
                : null;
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

    /// <summary>Replaces each event with its stamped self.</summary>
    private FeedHead Chain(StreamEvent[] events, FeedHead head, long end)
    {
        var feed = head.Id;
        var first = head.Position + 1;
        var stamped = events
            .Select(
                (item, index) =>
                    item.Event with
                    {
                        Feed = feed,
                        Position = first + index,
                        TransactionEnd = end,
                        At = Now,
                        Actor = actor,
                        TraceParent = Telemetry.TraceParent,
                    }
            )
            .ToArray();
        var canonical =
            stamped.Length < BulkAppend.MinEvents
                ? stamped.Select(EventHash.Canonical)
                : stamped.AsParallel().AsOrdered().Select(EventHash.Canonical);
        foreach (var (index, text) in canonical.Index())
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
            Array.ForEach(events, item => Session.Events.Append(item.Stream, item.Event));
            return;
        }

        await bulk.AppendAsync(events, cancel);
        foreach (var projection in definition.CreateProjections())
        {
            await projection.ApplyAsync(events, bulk, cancel);
        }
    }
}
