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
    private readonly AsOfSql statements = new(definition.Schema);

    /// <summary>The condition that the last event came after a time.</summary>
    public static SqlFilter Since(DateTimeOffset time) => SqlFilter.None.And($"({MartenColumns.Data} ->> 'at')::timestamptz > ?", time);

    /// <summary>The streams that follow a page's cursor, in order of id: a page of them and one more.</summary>
    /// <param name="types">The events that count.</param>
    /// <param name="filter">On the <see cref="MartenColumns"/> of each stream's last event.</param>
    public Task<List<StreamAt>> ListAsync(
        IEnumerable<Type> types,
        DateTimeOffset time,
        SqlFilter filter,
        PageQuery page,
        CancellationToken cancel
    ) => QueryAsync(types, time, AsOfSql.StreamsAfter, page.After(), filter, page.Size() + 1, cancel);

    /// <summary>Those of the streams that had begun by then.</summary>
    public Task<List<StreamAt>> LoadAsync(IEnumerable<Type> types, DateTimeOffset time, string[] ids, CancellationToken cancel) =>
        QueryAsync(types, time, AsOfSql.StreamsAmong, ids, SqlFilter.None, ids.Length, cancel);

    /// <summary>Null if the stream had not begun by then.</summary>
    public async Task<FeedEvent?> FindAsync(IEnumerable<Type> types, DateTimeOffset time, string id, CancellationToken cancel)
    {
        var found = await LoadAsync(types, time, [id], cancel);
        return found.SingleOrDefault()?.Event;
    }

    /// <summary>Hands over some columns of every stream, without ever building its document.</summary>
    /// <param name="alias">The table of the documents, which is read for the present.</param>
    /// <param name="subjectSql">The part of <see cref="MartenColumns.Data"/> that is wanted, in a document or an event. A stream that lacks it is left out.</param>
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
        var source = time is null
            ? statements.FromDocuments(alias)
            : statements.FromLastEvents([.. types.Select(EventNames.Of)], time.Value);

        // The offset keeps PostgreSQL from unpacking the document again for each column.
        await using var command = CreateCommand(
            $"select {columnsSql} from (select {subjectSql} as subject from {source.Sql} offset 0) as found where subject is not null {orderSql}",
            source.Values
        );
        await using var rows = await command.ExecuteReaderAsync(cancel);
        while (await rows.ReadAsync(cancel))
        {
            read(rows);
        }
    }

    /// <summary>Turns each ? into $1, $2 and so on, as PostgreSQL wants its parameters.</summary>
    private NpgsqlCommand CreateCommand(string sql, object[] values)
    {
        var parts = sql.Split('?').Select((part, index) => index == 0 ? part : $"${index}{part}");
        var command = database.CreateCommand(string.Concat(parts));
        command.AddValues(values);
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
        var typesByName = types.ToDictionary(EventNames.Of);
        var (sql, values) = statements.LastEvents(whichStreams, streamsValue, [.. typesByName.Keys], time, filter, maxCount);
        await using var command = CreateCommand(sql, values);

        List<StreamAt> found = [];
        await using var rows = await command.ExecuteReaderAsync(cancel);
        while (await rows.ReadAsync(cancel))
        {
            var type = typesByName[rows.GetString(1)];
            var happened = (FeedEvent)JsonSerializer.Deserialize(rows.GetString(2), type, AiemJson.Options)!;
            found.Add(new(rows.GetString(0), happened));
        }

        return found;
    }
}
