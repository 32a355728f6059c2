using Aiem.ServiceDefaults.Hosting;
using Marten;
using Marten.Linq.MatchesSql;
using Npgsql;

namespace Aiem.ServiceDefaults.Storage;

/// <summary>The last event of a feed.</summary>
public sealed record FeedHead(string Id, long Position, DateTimeOffset At, string Hash);

/// <summary>
/// A service's events, in one order. Every write runs under one PostgreSQL advisory lock, so a decision sees all that came
/// before it, and positions are free of gaps and become visible in order. Marten's own sequence promises neither.
/// </summary>
public sealed class Journal(IDocumentStore store, ServiceDefinition service, TimeProvider clock) : IDisposable
{
    // Writers queue here, rather than each holding a pooled connection while it waits for the lock.
    private readonly SemaphoreSlim turn = new(1);

    /// <summary>The last committed position of each feed.</summary>
    public Watermarks Heads { get; } = new();

    /// <summary>The name of the service's schema, of its lock, and of the channel on which it announces commits.</summary>
    public static string SchemaOf(ServiceDefinition service) => $"aiem_{service.Name}";

    /// <summary>Commits what <paramref name="decide"/> appends and stores, all of it or, if it throws, none.</summary>
    public async Task<T> WriteAsync<T>(string actor, Func<JournalTransaction, Task<T>> decide, CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            await using var session = store.LightweightSession();
            await session.BeginTransactionAsync(cancel);
            await session.ExecuteAsync(LockCommand("pg_advisory_xact_lock", service), cancel);

            var transaction = new JournalTransaction(session, service, await session.Query<FeedHead>().ToListAsync(cancel), clock, actor);
            var result = await decide(transaction);
            var heads = await transaction.SealAsync(cancel);
            foreach (var head in heads)
            {
                // PostgreSQL holds a notification back until the commit.
                await session.ExecuteAsync(new($"notify {SchemaOf(service)}, '{new FeedPosition(head.Id, head.Position)}'"), cancel);
            }

            await session.SaveChangesAsync(cancel);
            heads.ForEach(head => Heads[head.Id].RaiseTo(head.Position));
            return result;
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>The events that follow a position, in order.</summary>
    public async Task<List<FeedEvent>> ReadAsync(string feed, long after, int most, CancellationToken cancel)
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
                    long.CreateSaturating((Int128)after + most)
                )
            )
            .ToListAsync(cancel);
        List<FeedEvent> events = [.. stored.Select(row => (FeedEvent)row.Data).OrderBy(happened => happened.Position)];
        return events.Count >= Math.Min(most, committed - after) && (events.Count == 0 || events[^1].Position == after + events.Count)
            ? events
            : throw new InvalidDataException($"The {feed} feed lacks one of the events that follow position {after}.");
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

    internal static NpgsqlCommand LockCommand(string function, ServiceDefinition service) =>
        new($"select {function}(hashtextextended('{SchemaOf(service)}', 0))");
}
