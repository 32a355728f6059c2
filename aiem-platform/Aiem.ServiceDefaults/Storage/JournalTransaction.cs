using Marten;

namespace Aiem.ServiceDefaults.Storage;

/// <summary>One turn under a service's lock: read, decide, append.</summary>
public sealed class JournalTransaction
{
    private readonly IReadOnlyList<FeedDefinition> feeds;
    private readonly Dictionary<string, FeedHead> heads;
    private readonly Dictionary<string, List<(string Stream, FeedEvent Event)>> appended;
    private readonly string actor;

    internal JournalTransaction(
        IDocumentSession session,
        IReadOnlyList<FeedDefinition> feeds,
        IReadOnlyList<FeedHead> storedHeads,
        TimeProvider clock,
        string actor
    )
    {
        (Session, this.feeds, this.actor) = (session, feeds, actor);
        heads = feeds.ToDictionary(
            feed => feed.Name,
            feed =>
                storedHeads.FirstOrDefault(head => head.Id == feed.Name) ?? new(feed.Name, 0, DateTimeOffset.UnixEpoch, EventHash.Origin)
        );
        appended = feeds.ToDictionary(feed => feed.Name, _ => new List<(string, FeedEvent)>());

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
        var feed = feeds.First(feed => feed.Events.Contains(happened.GetType())).Name;
        appended[feed].Add((stream, happened));
        return PositionOf(feed);
    }

    /// <summary>Forgets what was appended so far.</summary>
    public void Discard()
    {
        foreach (var events in appended.Values)
        {
            events.Clear();
        }
    }

    /// <summary>Stamps and chains the events, and hands them to Marten.</summary>
    /// <returns>The heads that moved.</returns>
    internal List<FeedHead> Seal()
    {
        List<FeedHead> moved = [];
        foreach (var (feed, events) in appended.Where(pair => pair.Value.Count > 0))
        {
            var (head, end) = (heads[feed], PositionOf(feed));
            foreach (var (stream, happened) in events)
            {
                var stamped = happened with { Feed = feed, Position = head.Position + 1, TransactionEnd = end, At = Now, Actor = actor };
                head = new(feed, stamped.Position, Now, EventHash.Of(head.Hash, stamped));
                Session.Events.Append(stream, stamped with { Hash = head.Hash });
            }

            Session.Store(head);
            moved.Add(head);
        }

        return moved;
    }
}
