using System.Buffers;
using System.Text.Json;
using Aiem.EventStore.Journaling;
using Aiem.EventStore.MartenTables;
using Npgsql;

namespace Aiem.EventStore.Auditing;

/// <summary>The routes by which the gateway audits, exports and restores each service's store. No role may call them.</summary>
public static class JournalRoutes
{
    public const string Heads = "/journal/heads";
    public const string Audit = "/journal/audit";
    public const string Events = "/journal/events";
    public const string Check = "/journal/check";
    public const string Restore = "/journal/restore";

    private const int BytesPerFlush = 65_536;

    internal static void Map(RouteGroupBuilder api)
    {
        api.MapGet(Heads, HeadsAsync);
        api.MapPost(Audit, (ChainHead[] kept, StoreAudit audit, CancellationToken cancel) => audit.RunAsync(kept, cancel));
        api.MapGet($"{Events}/{{feed}}", WriteEventsAsync);
        api.MapPost(Check, CheckAsync);
        api.MapPost(Restore, RestoreAsync);
    }

    private static async Task CheckAsync(HttpContext http, StoreDefinition definition)
    {
        using var archive = await Archive.ReceiveAsync(http);
        await new Restoration(archive, definition).CheckAsync(http.RequestAborted);
    }

    private static async Task RestoreAsync(HttpContext http, StoreDefinition definition, Journal journal)
    {
        using var archive = await Archive.ReceiveAsync(http);
        await new Restoration(archive, definition).RunAsync(journal, http.RequestAborted);
    }

    /// <summary>They are all read at one moment, so that they end on whole transactions.</summary>
    private static async Task<IEnumerable<ChainHead>> HeadsAsync(
        NpgsqlDataSource database,
        StoreDefinition definition,
        CancellationToken cancel
    )
    {
        await using var rows = await StoredRows.OpenAsync(database, definition.Schema, cancel);
        var heads = await rows.HeadsAsync(definition.Feeds, cancel);
        return heads.Select(head => new ChainHead
        {
            Feed = head.Id,
            Position = head.Position,
            Hash = head.Hash,
        });
    }

    /// <summary>The lines of an archive's feed.</summary>
    private static async Task WriteEventsAsync(
        string feed,
        long upTo,
        HttpContext http,
        NpgsqlDataSource database,
        StoreDefinition definition
    )
    {
        var output = http.Response.BodyWriter;
        var cancel = http.RequestAborted;
        await using var rows = await StoredRows.OpenAsync(database, definition.Schema, cancel);
        await foreach (var row in rows.OfFeedAsync(feed, cancel))
        {
            if (row.Position > upTo)
            {
                break;
            }

            var line = new ArchivedEvent
            {
                Stream = row.Stream,
                Type = row.Type,
                Event = row.Data,
            };
            output.Write(JsonSerializer.SerializeToUtf8Bytes(line, AiemJson.Options));
            output.Write("\n"u8);
            if (output.UnflushedBytes > BytesPerFlush)
            {
                await output.FlushAsync(cancel);
            }
        }
    }
}
