using Marten;
using Marten.Linq.MatchesSql;

namespace Aiem.EventStore.MartenTables;

/// <summary>AIEM's own index on Marten's event table, by feed and position. It also keeps a position from being stored twice.</summary>
internal static class FeedIndex
{
    public const string Name = "aiem_events_by_position";

    public static string CreateSql(string schema) =>
        $"create unique index if not exists {Name} on {schema}.mt_events ((data ->> 'feed'), ((data ->> 'position')::bigint))";

    /// <summary>A feed's events after one position and up to another, in order.</summary>
    public static async Task<List<FeedEvent>> ReadAsync(IQuerySession session, string feed, long after, long upTo, CancellationToken cancel)
    {
        const string InRange = "d.data ->> 'feed' = ? and (d.data ->> 'position')::bigint > ? and (d.data ->> 'position')::bigint <= ?";
        var rows = await session.Events.QueryAllRawEvents().Where(row => row.MatchesSql(InRange, feed, after, upTo)).ToListAsync(cancel);
        return [.. rows.Select(row => (FeedEvent)row.Data).OrderBy(happened => happened.Position)];
    }
}
