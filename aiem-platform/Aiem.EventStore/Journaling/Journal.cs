using System.Diagnostics;
using Aiem.EventStore.Events;
using Aiem.EventStore.MartenTables;
using Marten;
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
    private readonly GroupCommit groupCommit;

    public Journal(IDocumentStore store, StoreDefinition definition, TimeProvider clock)
    {
        this.store = store;
        this.definition = definition;
        this.clock = clock;
        groupCommit = new(writes => CommitAsync(writes, CancellationToken.None));
    }

    /// <summary>The last committed position of each feed.</summary>
    public Watermarks Heads { get; } = new();

    /// <summary>Commits what <paramref name="decide"/> appends and stores, all of it or, if it throws, none.</summary>
    public Task WriteAsync(string actor, Func<JournalTransaction, Task> decide, CancellationToken cancel) =>
        CommitAsync([new(actor, decide)], cancel);

    /// <summary>The same, and returns the result of <paramref name="decide"/> once it is committed.</summary>
    public async Task<T> WriteAsync<T>(string actor, Func<JournalTransaction, Task<T>> decide, CancellationToken cancel)
    {
        T result = default!;
        await CommitAsync([new(actor, async transaction => result = await decide(transaction))], cancel);
        return result;
    }

    /// <summary>
    /// The same, in a <see cref="GroupCommit">commit that it may share</see>. <paramref name="decide"/> may be called more than once, and must
    /// append one event at most.
    /// </summary>
    /// <param name="concerns">Names all that it reads or changes.</param>
    public async Task<T> WriteTogetherAsync<T>(string actor, string[] concerns, Func<JournalTransaction, Task<T>> decide)
    {
        T result = default!;
        await groupCommit.RunAsync(new(actor, async transaction => result = await decide(transaction)), concerns);
        return result;
    }

    /// <summary>The events that follow a position, in order.</summary>
    public async Task<List<FeedEvent>> ReadAsync(string feed, long after, int maxCount, CancellationToken cancel)
    {
        var committed = Heads[feed].Position;
        var upTo = long.CreateSaturating((Int128)after + maxCount);
        await using var session = store.QuerySession();
        var events = await FeedIndex.ReadAsync(session, feed, after, upTo, cancel);

        var endsEarly = events.Count < Math.Min(maxCount, committed - after);
        var hasGap = events.Count > 0 && events[^1].Position != after + events.Count;
        if (endsEarly || hasGap)
        {
            throw new InvalidDataException($"The {feed} feed lacks one of the events that follow position {after}.");
        }

        return events;
    }

    /// <summary>Learns of commits that another process made.</summary>
    public async Task RefreshHeadsAsync(CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        RaiseHeads(await session.Query<FeedHead>().ToListAsync(cancel));
    }

    public void Dispose() => turn.Dispose();

    /// <param name="function">One of PostgreSQL's functions for advisory locks.</param>
    internal static string LockSql(string function, StoreDefinition definition) =>
        $"select {function}(hashtextextended('{definition.Schema}', 0))";

    private void RaiseHeads(IEnumerable<FeedHead> heads)
    {
        foreach (var head in heads)
        {
            Heads[head.Id].RaiseTo(head.Position);
        }
    }

    private async Task CommitAsync(IEnumerable<JournalWrite> writes, CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            await using var session = store.LightweightSession();
            await session.BeginTransactionAsync(cancel);
            await session.ExecuteAsync(new NpgsqlCommand(LockSql("pg_advisory_xact_lock", definition)), cancel);

            var stored = await session.Query<FeedHead>().ToListAsync(cancel);
            var heads = stored.ToDictionary(head => head.Id);
            var moved = new Dictionary<string, FeedHead>();
            foreach (var write in writes)
            {
                Activity.Current = write.Span;
                var transaction = new JournalTransaction(session, definition, heads, clock, write.Actor);
                await write.Decide(transaction);
                foreach (var head in await transaction.SealAsync(cancel))
                {
                    heads[head.Id] = head;
                    moved[head.Id] = head;
                }
            }

            foreach (var head in moved.Values)
            {
                session.Store(head);

                // PostgreSQL holds a notification back until the commit.
                session.QueueSqlCommand($"notify {definition.Schema}, '{new FeedPosition(head.Id, head.Position)}'");
            }

            await session.SaveChangesAsync(cancel);
            RaiseHeads(moved.Values);
        }
        finally
        {
            turn.Release();
        }
    }
}
