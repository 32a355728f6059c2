using System.Runtime.CompilerServices;
using System.Text.Json;
using Aiem.EventStore.Events;
using Npgsql;

namespace Aiem.EventStore.MartenTables;

/// <summary>A service's tables as they stood at one moment, read a row at a time.</summary>
internal sealed class StoredRows(NpgsqlConnection connection, string schema) : IAsyncDisposable
{
    private const int ColumnCount = 6;
    private const string Columns =
        "e.seq_id, e.stream_id, e.version, e.type, e.data, "
        + "e.is_archived is not false or e.bdata is not null or e.tenant_id is distinct from '*DEFAULT*'";

    // Marten stores these for the sequence numbers of a commit that failed. An event that was turned into one leaves a gap in its feed.
    private const string IsTombstone =
        "e.stream_id is not distinct from 'mt_tombstone' and e.type = 'tombstone' and e.data ->> 'feed' is null";

    public static async Task<StoredRows> OpenAsync(NpgsqlDataSource database, string schema, CancellationToken cancel)
    {
        var connection = await database.OpenConnectionAsync(cancel);
        try
        {
            await connection.BeginTransactionAsync(System.Data.IsolationLevel.RepeatableRead, cancel);
            return new(connection, schema);
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <summary>The recorded head of each of these feeds, in their order.</summary>
    public async Task<List<FeedHead>> HeadsAsync(IEnumerable<FeedDefinition> feeds, CancellationToken cancel)
    {
        var rows = ReadAsync($"select data from {schema}.mt_doc_{FeedHead.Alias}", [], HeadOf, cancel);
        var stored = await rows.ToDictionaryAsync(head => head.Id, cancellationToken: cancel);
        return [.. feeds.Select(feed => stored.GetValueOrDefault(feed.Name) ?? FeedHead.OfEmptyFeed(feed.Name))];
    }

    public IAsyncEnumerable<StoredRow> OfFeedAsync(string feed, CancellationToken cancel) =>
        ReadAsync(
            $"select {Columns} from {schema}.mt_events as e where e.data ->> 'feed' = $1 order by (e.data ->> 'position')::bigint",
            [feed],
            RowOf,
            cancel
        );

    /// <summary>Every event, stream by stream. The first of a stream comes with the stream's document in each of these tables.</summary>
    public IAsyncEnumerable<(StoredRow Row, JsonElement?[] Documents)> ByStreamAsync(
        IReadOnlyList<string> aliases,
        CancellationToken cancel
    )
    {
        var documents = aliases.Select(alias => $", (select data from {schema}.mt_doc_{alias} where id = e.stream_id and e.version = 1)");
        return ReadAsync(
            $"select {Columns}{string.Concat(documents)} from {schema}.mt_events as e where not ({IsTombstone}) order by e.stream_id, e.version",
            [],
            row => (RowOf(row), DocumentsOf(row, aliases.Count)),
            cancel
        );
    }

    public IAsyncEnumerable<string> DocumentsWithoutEventsAsync(string alias, CancellationToken cancel) =>
        ReadAsync(
            $"select id from {schema}.mt_doc_{alias} as d where not exists (select from {schema}.mt_events as e where e.stream_id = d.id and not ({IsTombstone}))",
            [],
            row => row.GetString(0),
            cancel
        );

    public ValueTask DisposeAsync() => connection.DisposeAsync();

    private static FeedHead HeadOf(NpgsqlDataReader row) => Json(row, 0).Deserialize<FeedHead>(AiemJson.Options)!;

    private static StoredRow RowOf(NpgsqlDataReader row) =>
        new(
            Sequence: row.GetInt64(0),
            Stream: row.IsDBNull(1) ? "" : row.GetString(1),
            Version: row.GetInt64(2),
            Type: row.GetString(3),
            Data: Json(row, 4),
            IsMasked: row.GetBoolean(5)
        );

    private static JsonElement?[] DocumentsOf(NpgsqlDataReader row, int count)
    {
        var documents = new JsonElement?[count];
        for (var index = 0; index < count; index++)
        {
            if (!row.IsDBNull(ColumnCount + index))
            {
                documents[index] = Json(row, ColumnCount + index);
            }
        }

        return documents;
    }

    private static JsonElement Json(NpgsqlDataReader row, int column) => JsonElement.Parse(row.GetFieldValue<byte[]>(column));

    private async IAsyncEnumerable<T> ReadAsync<T>(
        string sql,
        object[] values,
        Func<NpgsqlDataReader, T> read,
        [EnumeratorCancellation] CancellationToken cancel
    )
    {
        await using var command = new NpgsqlCommand(sql, connection);
        command.AddValues(values);
        await using var rows = await command.ExecuteReaderAsync(cancel);
        while (await rows.ReadAsync(cancel))
        {
            yield return read(rows);
        }
    }
}
