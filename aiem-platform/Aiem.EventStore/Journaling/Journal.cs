using System.Diagnostics;
using Aiem.EventStore.Events;
using Marten;
using Marten.Linq.MatchesSql;
using Npgsql;

namespace Aiem.EventStore.Journaling;

/// <summary>
/// A service's events, in one order. Every write runs under one PostgreSQL advisory lock, so a decision sees all that came
/// before it, and positions are free of gaps and become visible in order. Marten's own sequence promises neither.
/// </summary>
public sealed class Journal : IDisposable
{
    // Writers queue here, rather than each holding a pooled connection while it waits for the lock.
    private readonly SemaphoreSlim turn = new(1);
    private readonly IDocumentStore store;
    private readonly StoreDefinition definition;
    private readonly TimeProvider clock;
    private readonly GroupCommit together;

    public Journal(IDocumentStore store, StoreDefinition definition, TimeProvider clock)
    {
        this.store = store;
        this.definition = definition;
        this.clock = clock;
        together = new(writes => CommitAsync(writes, CancellationToken.None));
    }

    /// <summary>The last committed position of each feed.</summary>
    public Watermarks Heads { get; } = new();

    /// <summary>Commits what <paramref name="decide"/> appends and stores, all of it or, if it throws, none.</summary>
    public async Task<T> WriteAsync<T>(string actor, Func<JournalTransaction, Task<T>> decide, CancellationToken cancel)
    {
        T result = default!;
        await CommitAsync([new(actor, async transaction => result = await decide(transaction))], cancel);
        return result;
    }

    /// <summary>The same, in a commit that it may share. <paramref name="decide"/> may be called again, and appends one event at most.</summary>
    /// <param name="concerns">Names all that it reads or changes.</param>
    public async Task<T> WriteTogetherAsync<T>(string actor, string[] concerns, Func<JournalTransaction, Task<T>> decide)
    {
        T result = default!;
        await together.RunAsync(new(actor, async transaction => result = await decide(transaction)), concerns);
        return result;
    }

    /// <summary>The events that follow a position, in order.</summary>
    public async Task<List<FeedEvent>> ReadAsync(string feed, long after, int maxCount, CancellationToken cancel)
    {
        var committed = Heads[feed].Position;
        await using var session = store.QuerySession();
        var stored = await session
            .Events.QueryAllRawEvents()
            .Where(row =>
                row.MatchesSql(
                    "d.data ->> 'feed' = ? and (d.data ->> 'position')::bigint > ? and (d.data ->> 'position')::bigint <= ?",
                    feed,
                    after,
                    long.CreateSaturating((Int128)after + maxCount)
                )
            )
            .ToListAsync(cancel);
        List<FeedEvent> events = [.. stored.Select(row => (FeedEvent)row.Data).OrderBy(happened => happened.Position)];
        if (events.Count >= Math.Min(maxCount, committed - after) && (events.Count == 0 || events[^1].Position == after + events.Count))
        {
            return events;
        }

        throw new InvalidDataException($"The {feed} feed lacks one of the events that follow position {after}.");
    }

    /// <summary>Learns of commits that another process made.</summary>
    public async Task RefreshHeadsAsync(CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        foreach (var head in await session.Query<FeedHead>().ToListAsync(cancel))
        {
            Heads[head.Id].RaiseTo(head.Position);
        }
    }

    public void Dispose() => turn.Dispose();

    internal static NpgsqlCommand LockCommand(string function, StoreDefinition definition) =>
        new($"select {function}(hashtextextended('{definition.Schema}', 0))");

    private async Task CommitAsync(IEnumerable<JournalWrite> writes, CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            await using var session = store.LightweightSession();
            await session.BeginTransactionAsync(cancel);
            await session.ExecuteAsync(LockCommand("pg_advisory_xact_lock", definition), cancel);

            var stored = await session.Query<FeedHead>().ToListAsync(cancel);
            var moved = new Dictionary<string, FeedHead>();
            foreach (var write in writes)
            {
                Activity.Current = write.Span;
                var transaction = new JournalTransaction(session, definition, [.. moved.Values, .. stored], clock, write.Actor);
                await write.Decide(transaction);
                (await transaction.SealAsync(cancel)).ForEach(head => moved[head.Id] = head);
            }

            foreach (var head in moved.Values)
            {
                session.Store(head);

                // PostgreSQL holds a notification back until the commit.
                session.QueueSqlCommand($"notify {definition.Schema}, '{new FeedPosition(head.Id, head.Position)}'");
            }

            await session.SaveChangesAsync(cancel);
            foreach (var head in moved.Values)
            {
                Heads[head.Id].RaiseTo(head.Position);
            }
        }
        finally
        {
            turn.Release();
        }
    }
}
