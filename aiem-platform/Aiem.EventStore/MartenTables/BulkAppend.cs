using System.Text.Json;
using Aiem.EventStore.Events;
using Marten;
using Npgsql;

namespace Aiem.EventStore.MartenTables;

/// <summary>
/// Writes thousands of events into Marten's tables with one statement. Marten sends two statements for each event, which makes a national
/// import take many minutes, and its own bulk insert neither joins a transaction nor runs projections. A test checks that both ways leave
/// the same rows.
/// </summary>
public sealed class BulkAppend(IDocumentSession session, string schema)
{
    /// <summary>From this many events on, a transaction is written in bulk.</summary>
    public const int MinEvents = 100;

    public IQuerySession Session => session;

    public Task AppendAsync(IReadOnlyList<StreamEvent> events, CancellationToken cancel) =>
        ExecuteAsync(
            $"""
            with incoming as (
                select * from unnest($1, $2, $3, $4) with ordinality as item (stream, type, dotnet_type, data, place)
            ), streams as (
                insert into {schema}.mt_streams as known (id, version)
                select stream, count(*) from incoming group by stream
                on conflict (id) do update set version = known.version + excluded.version, timestamp = now()
                returning id, version
            )
            insert into {schema}.mt_events (seq_id, id, stream_id, version, data, type, timestamp, mt_dotnet_type)
            select nextval('{schema}.mt_events_sequence'), uuid, stream, version, data::jsonb, type, now(), dotnet_type
            from (
                select incoming.*, gen_random_uuid() as uuid,
                    streams.version + 1 - row_number() over (partition by stream order by place desc) as version
                from incoming join streams on streams.id = incoming.stream
                order by place
            ) as numbered
            """,
            [
                events.Select(item => item.Stream).ToArray(),
                events.Select(item => EventNames.Of(item.Event.GetType())).ToArray(),
                events.Select(item => DotNetTypeOf(item.Event.GetType())).ToArray(),
                Serialize(events.Select(item => item.Event)),
            ],
            cancel
        );

    /// <param name="documents">A null one is removed.</param>
    public async Task StoreAsync<TDocument>(
        string alias,
        IReadOnlyList<(string Id, TDocument? Document)> documents,
        CancellationToken cancel
    )
        where TDocument : class
    {
        var kept = documents.Where(item => item.Document is not null).ToList();
        var removedIds = documents.Where(item => item.Document is null).Select(item => item.Id).ToArray();
        await ExecuteAsync($"delete from {schema}.mt_doc_{alias} where id = any($1)", [removedIds], cancel);
        await ExecuteAsync(
            $"""
            insert into {schema}.mt_doc_{alias} (id, data, mt_version, mt_dotnet_type)
            select item.id, item.data::jsonb, (select version from {schema}.mt_streams as stream where stream.id = item.id), $3
            from unnest($1, $2) as item (id, data)
            on conflict (id) do update set data = excluded.data, mt_version = excluded.mt_version, mt_last_modified = now()
            """,
            [kept.Select(item => item.Id).ToArray(), Serialize(kept.Select(item => item.Document!)), typeof(TDocument).FullName!],
            cancel
        );
    }

    private static string DotNetTypeOf(Type eventType) => $"{eventType.FullName}, {eventType.Assembly.GetName().Name}";

    private static string[] Serialize(IEnumerable<object> values) =>
        [.. values.AsParallel().AsOrdered().Select(value => JsonSerializer.Serialize(value, value.GetType(), AiemJson.Options))];

    private async Task ExecuteAsync(string sql, object[] values, CancellationToken cancel)
    {
        await using var command = new NpgsqlCommand(sql);
        command.AddValues(values);
        await session.ExecuteAsync(command, cancel);
    }
}
