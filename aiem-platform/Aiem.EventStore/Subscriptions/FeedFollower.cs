using Aiem.EventStore.Events;
using MassTransit;

namespace Aiem.EventStore.Subscriptions;

/// <summary>
/// Gives a consumer every event of a feed once, in order, and in whole transactions. The bus is quick, but may lose, repeat or reorder
/// messages, or bring those of another deployment. So a message is taken only if it continues the hash chain, and all else is read from the feed.
/// </summary>
/// <param name="readAfter">Reads the page of the producer's feed that follows a position.</param>
public sealed class FeedFollower(Func<long, CancellationToken, Task<Page<FeedEvent>>> readAfter)
{
    private const int MaxWaiting = 2000;

    private readonly Lock gate = new();
    private readonly Dictionary<long, FeedEvent> waiting = [];
    private string? lastHash;
    private bool feedIsAhead;

    /// <summary>The last position that was taken.</summary>
    public long Position { get; private set; }

    /// <summary>The last position that was read from the feed, or that a message has claimed since.</summary>
    public long Heard { get; private set; }

    public long TakenFromBus { get; private set; }

    public long TakenFromFeed { get; private set; }

    /// <summary>Offers it each message of one type that the endpoint receives.</summary>
    /// <param name="onNews">Called only for an event that was not taken yet, or a backlog of old messages would keep the consumer from ever being idle.</param>
    public void Subscribe<TEvent>(IReceiveEndpointConfigurator endpoint, Action? onNews = null)
        where TEvent : FeedEvent =>
        endpoint.Handler<TEvent>(context =>
        {
            Offer(context.Message);
            if (context.Message.Position > Position)
            {
                onNews?.Invoke();
            }

            return Task.CompletedTask;
        });

    /// <summary>Notes a message from the bus. Any thread may call it.</summary>
    public void Offer(FeedEvent happened)
    {
        lock (gate)
        {
            Heard = Math.Max(Heard, happened.Position);
            if (happened.Position > Position && waiting.Count < MaxWaiting)
            {
                waiting[happened.Position] = happened;
            }
        }
    }

    /// <summary>All that has happened since the last call. If it throws, nothing was taken.</summary>
    /// <param name="askProducer">Whether to read the feed even though the bus gives no reason to.</param>
    public async Task<IReadOnlyList<FeedEvent>> TakeAsync(bool askProducer, CancellationToken cancel)
    {
        var (events, feedHasMore) = TakeChained();

        // It stays set until the feed has been read, which may fail this time.
        feedIsAhead |= feedHasMore;
        var fromBus = events.Count;
        if (askProducer || feedIsAhead)
        {
            // A message's transaction is committed, so the feed holds all the rest of it.
            events.AddRange(await ReadToEndAsync(LastPosition(events, Position), cancel));
            feedIsAhead = false;
            Heard = LastPosition(events, Position);
        }

        if (events.Count > 0)
        {
            lock (gate)
            {
                Position = events[^1].Position;
                lastHash = events[^1].Hash;
            }
        }

        TakenFromBus += fromBus;
        TakenFromFeed += events.Count - fromBus;
        return events;
    }

    /// <summary>Starts again from the beginning of the feed.</summary>
    public void Rewind()
    {
        lock (gate)
        {
            Position = 0;
            lastHash = null;
        }
    }

    /// <summary>Every event of the feed that follows a position, in whole transactions. It takes none of them.</summary>
    internal async Task<List<FeedEvent>> ReadToEndAsync(long after, CancellationToken cancel)
    {
        List<FeedEvent> events = [];
        Page<FeedEvent> page;
        do
        {
            page = await readAfter(LastPosition(events, after), cancel);
            events.AddRange(page.Items);
        } while (page.Items.Count > 0 && (page.Next is not null || EndsMidTransaction(page.Items)));

        return events;
    }

    private static long LastPosition(List<FeedEvent> events, long ifEmpty) => events.Count == 0 ? ifEmpty : events[^1].Position;

    private static bool EndsMidTransaction(IReadOnlyList<FeedEvent> events) =>
        events.Count > 0 && events[^1].Position < events[^1].TransactionEnd;

    /// <summary>The waiting messages that continue the chain, and whether the messages show that the feed has more than those.</summary>
    private (List<FeedEvent> Chained, bool FeedHasMore) TakeChained()
    {
        Dictionary<long, FeedEvent> offered;
        lock (gate)
        {
            offered = waiting.Where(pair => pair.Key > Position).ToDictionary();
            waiting.Clear();
        }

        // Every feed's first event continues the same origin, so it proves nothing, and is always read from the feed.
        List<FeedEvent> chained = [];
        var hash = lastHash;
        while (hash is not null && offered.TryGetValue(Position + chained.Count + 1, out var next) && next.Hash == EventHash.Of(hash, next))
        {
            chained.Add(next);
            hash = next.Hash;
        }

        return (chained, FeedHasMore: chained.Count < offered.Count || EndsMidTransaction(chained));
    }
}
