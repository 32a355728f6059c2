using Aiem.EventStore.Events;
using MassTransit;

namespace Aiem.EventStore.Subscriptions;

/// <summary>
/// Gives a consumer every event of a feed once, in order, and in whole transactions. The bus is for speed and the feed is for
/// truth: a message is taken only if it continues the hash chain, and whatever the bus loses, repeats, reorders or brings from
/// another deployment is made good from the feed.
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

    /// <summary>The last position that the feed is known or said to have.</summary>
    public long Heard { get; private set; }

    public long TakenFromBus { get; private set; }

    public long TakenFromFeed { get; private set; }

    /// <summary>Has the messages of one type offered to it.</summary>
    /// <param name="onNews">Not for what was taken already, or a backlog of such messages would keep its caller from ever being idle.</param>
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
        var events = TakeChained();
        var fromBus = events.Count;
        if (askProducer || feedIsAhead)
        {
            // A message's transaction is committed, so the feed holds all the rest of it.
            events.AddRange(await ReadToEndAsync(events.Count == 0 ? Position : events[^1].Position, cancel));
            feedIsAhead = false;
            Heard = events.Count == 0 ? Position : events[^1].Position;
        }

        if (events is [.., var newest])
        {
            lock (gate)
            {
                Position = newest.Position;
                lastHash = newest.Hash;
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
            page = await readAfter(events.Count == 0 ? after : events[^1].Position, cancel);
            events.AddRange(page.Items);
        } while (page.Items is [.., var last] && (last.Position < last.TransactionEnd || page.Next is not null));
        return events;
    }

    private List<FeedEvent> TakeChained()
    {
        Dictionary<long, FeedEvent> offered;
        lock (gate)
        {
            offered = waiting.Where(pair => pair.Key > Position).ToDictionary();
            waiting.Clear();
        }

        // Every feed's first event continues the same origin, so it proves nothing, and is always read from the feed.
        List<FeedEvent> chained = [];
        for (
            var hash = lastHash;
            hash is not null && offered.TryGetValue(Position + chained.Count + 1, out var next) && next.Hash == EventHash.Of(hash, next);
            hash = next.Hash
        )
        {
            chained.Add(next);
        }

        feedIsAhead |= chained.Count < offered.Count || (chained is [.., var last] && last.Position < last.TransactionEnd);
        return chained;
    }
}
