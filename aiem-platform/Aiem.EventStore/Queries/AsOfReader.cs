using System.Text.Json;
using Aiem.EventStore.Events;
using Aiem.EventStore.Journaling;
using Aiem.EventStore.MartenTables;
using Aiem.ServiceDefaults.Http;
using Npgsql;

namespace Aiem.EventStore.Queries;

/// <summary>
/// Reads the past. Every event carries the whole of what it is about, so a stream's state at a time is its last event by then, and
/// nothing has to be replayed.
/// </summary>
public sealed class AsOfReader(NpgsqlDataSource database, StoreDefinition definition)
{
    /// <summary>The condition that the last event came after a time.</summary>
    public static SqlFilter Since(DateTimeOffset time) => SqlFilter.None.And("(d.data ->> 'at')::timestamptz > ?", time);

    /// <summary>The streams that follow a page's cursor, in order of id, and one more than it holds.</summary>
    /// <param name="types">The events that count.</param>
    /// <param name="filter">On <c>d.id</c>, and on the last event's <c>d.type</c> and <c>d.data</c>.</param>
    public Task<List<StreamAt>> ListAsync(
        IEnumerable<Type> types,
        DateTimeOffset time,
        SqlFilter filter,
        PageQuery page,
        CancellationToken cancel
    ) => QueryAsync(types, time, "id collate \"C\" > ?", page.After(), filter, page.Size() + 1, cancel);

    /// <summary>Those of the streams that had begun by then.</summary>
    public Task<List<StreamAt>> LoadAsync(IEnumerable<Type> types, DateTimeOffset time, string[] ids, CancellationToken cancel) =>
        QueryAsync(types, time, "id = any(?)", ids, SqlFilter.None, ids.Length, cancel);

    /// <summary>Null if the stream had not begun by then.</summary>
    public async Task<FeedEvent?> FindAsync(IEnumerable<Type> types, DateTimeOffset time, string id, CancellationToken cancel) =>
        (await LoadAsync(types, time, [id], cancel)).SingleOrDefault()?.Event;

    /// <summary>Hands over some columns of every stream, without ever building its document.</summary>
    /// <param name="alias">The table of the documents, which is read for the present.</param>
    /// <param name="subjectSql">The part of <c>d.data</c> that is wanted, in a document or an event. A stream that lacks it is left out.</param>
    /// <param name="columnsSql">On that part, which is called <c>subject</c>.</param>
    /// <param name="orderSql">An order and a limit, or nothing.</param>
    public async Task ScanAsync(
        string alias,
        IEnumerable<Type> types,
        DateTimeOffset? time,
        string subjectSql,
        string columnsSql,
        string orderSql,
        Action<NpgsqlDataReader> read,
        CancellationToken cancel
    )
    {
        var schema = definition.Schema;
        var source = time is null ? $"{schema}.mt_doc_{alias} as d" : $"{schema}.mt_streams as stream cross join {LastEventSql(schema)}";

        // The offset keeps PostgreSQL from unpacking the document again for each column.
        await using var command = Command(
            $"select {columnsSql} from (select {subjectSql} as subject from {source} offset 0) as found where subject is not null {orderSql}",
            time is { } then ? [types.Select(EventNames.Of).ToArray(), then] : []
        );
        await using var rows = await command.ExecuteReaderAsync(cancel);
        while (await rows.ReadAsync(cancel))
        {
            read(rows);
        }
    }

    private static string LastEventSql(string schema) =>
        $"""
            lateral (
                select e.stream_id as id, e.type, e.data from {schema}.mt_events as e
                where e.stream_id = stream.id and e.type = any(?) and (e.data ->> 'at')::timestamptz <= ?
                order by e.version desc limit 1
            ) as d
            """;

    private NpgsqlCommand Command(string sql, object[] values)
    {
        var command = database.CreateCommand(string.Concat(sql.Split('?').Select((part, index) => index == 0 ? part : $"${index}{part}")));
        command.Parameters.AddRange(Array.ConvertAll(values, value => new NpgsqlParameter { Value = value }));
        return command;
    }

    private async Task<List<StreamAt>> QueryAsync(
        IEnumerable<Type> types,
        DateTimeOffset time,
        string whichStreams,
        object streamsValue,
        SqlFilter filter,
        int maxCount,
        CancellationToken cancel
    )
    {
        var schema = definition.Schema;
        var typesByName = types.ToDictionary(EventNames.Of);

        // The streams are sorted first, so that their events are looked up only until the page is full.
        var sql = $"""
            select d.id, d.type, d.data::text
            from (select id from {schema}.mt_streams where {whichStreams} order by id collate "C" offset 0) as stream
            cross join {LastEventSql(schema)}
            where true{filter.Sql}
            order by stream.id collate "C" limit ?
            """;
        await using var command = Command(sql, [streamsValue, typesByName.Keys.ToArray(), time, .. filter.Values, maxCount]);

        List<StreamAt> found = [];
        await using var rows = await command.ExecuteReaderAsync(cancel);
        while (await rows.ReadAsync(cancel))
        {
            found.Add(
                new(
                    rows.GetString(0),
                    (FeedEvent)JsonSerializer.Deserialize(rows.GetString(2), typesByName[rows.GetString(1)], AiemJson.Options)!
                )
            );
        }

        return found;
    }
}
