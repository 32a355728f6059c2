using System.Text.Json;
using Aiem.EventStore.Events;
using Aiem.EventStore.Journaling;
using Aiem.EventStore.MartenTables;
using Aiem.EventStore.Projections;
using Aiem.Input.Text;
using Npgsql;

namespace Aiem.EventStore.Auditing;

/// <summary>Checks a service's store: the chain of each feed, the order of each stream, and that every document follows from its events.</summary>
public sealed class StoreAudit(NpgsqlDataSource database, StoreDefinition definition)
{
    private const int MaxFaults = 100;

    private readonly Dictionary<string, Type> typesByName = definition.Feeds.SelectMany(feed => feed.Events).ToDictionary(EventNames.Of);

    /// <param name="kept">Heads from an earlier audit. Those of other services' feeds are passed over.</param>
    public async Task<ChainReport> RunAsync(IReadOnlyList<ChainHead> kept, CancellationToken cancel)
    {
        List<AuditFault> faults = [];
        List<ChainHead> heads = [];
        await using var rows = await StoredRows.OpenAsync(database, definition.Schema, cancel);
        var recorded = await rows.HeadsAsync(cancel);
        foreach (var feed in definition.Feeds.Select(feed => feed.Name))
        {
            var chain = new ChainCheck(feed, Report);
            await CheckFeedAsync(rows.OfFeedAsync(feed, cancel), chain, [.. kept.Where(head => head.Feed == feed)]);
            chain.End(recorded.GetValueOrDefault(feed)?.Position ?? 0, recorded.GetValueOrDefault(feed)?.Hash ?? EventHash.Origin);
            heads.Add(chain.Head);
        }

        // A broken chain breaks what follows from it, and saying so too would only bury the cause.
        if (faults.Count == 0)
        {
            await CheckStreamsAsync(rows, (subject, problem) => Report(new() { Subject = subject, Problem = problem }), cancel);
        }

        return new() { Heads = heads, Faults = faults };

        void Report(AuditFault fault)
        {
            if (faults.Count < MaxFaults)
            {
                faults.Add(fault);
            }
        }
    }

    private static async Task CheckFeedAsync(IAsyncEnumerable<StoredRow> rows, ChainCheck chain, ChainHead[] kept)
    {
        var keptByPosition = kept.ToLookup(head => head.Position);
        StoredRow? before = null;
        await foreach (var row in rows)
        {
            chain.Add(row.Position, row.Type, row.Data);
            if (row.IsMasked)
            {
                chain.Fault(row.Position, "its row was archived, or given other data or another tenant");
            }

            if (row.Sequence < before?.Sequence)
            {
                chain.Fault(row.Position, $"its row stands before that of {before.Name}: they were reordered");
            }

            if (keptByPosition[row.Position].Any(head => head.Hash != chain.Head.Hash))
            {
                chain.Fault(row.Position, "its hash is not the one that was kept: the history up to here has been rewritten");
            }

            before = row;
        }

        foreach (var head in kept.Where(head => head.Position > chain.Head.Position))
        {
            chain.Fault(head.Position, $"its hash was kept, but the feed now ends at position {chain.Head.Position}");
        }
    }

    private async Task CheckStreamsAsync(StoredRows rows, Action<string, string> report, CancellationToken cancel)
    {
        var projections = definition.CreateProjections();
        List<(StoredRow Row, JsonElement?[] Documents)> stream = [];
        await foreach (var item in rows.ByStreamAsync([.. projections.Select(projection => projection.Alias)], cancel))
        {
            if (stream is [var first, ..] && first.Row.Stream != item.Row.Stream)
            {
                CheckStream();
            }

            stream.Add(item);
        }

        CheckStream();
        foreach (var alias in projections.Select(projection => projection.Alias))
        {
            await foreach (var id in rows.DocumentsWithoutEventsAsync(alias, cancel))
            {
                report($"{alias} {id}", "it is stored, but has no events");
            }
        }

        void CheckStream()
        {
            if (stream is [var (first, documents), ..] && Open([.. stream.Select(item => item.Row)], report) is { } events)
            {
                foreach (
                    var (projection, stored) in projections
                        .Zip(documents)
                        .Where(pair => !Follows(pair.First, first.Stream, events, pair.Second))
                )
                {
                    report(
                        stream[^1].Row.Name,
                        $"the {projection.Alias} {PlainText.Quote(first.Stream)} is {(stored is null ? "missing" : "not as this event left it")}"
                    );
                }
            }

            stream.Clear();
        }
    }

    /// <summary>Null if the stream has a fault.</summary>
    private List<FeedEvent>? Open(StoredRow[] stream, Action<string, string> report)
    {
        List<FeedEvent> events = [];
        foreach (var row in stream)
        {
            var type = typesByName.GetValueOrDefault(row.Type);
            if (!definition.Feeds.Any(feed => feed.Name == row.Feed && feed.Events.Contains(type)))
            {
                report(row.Name, $"it belongs to no feed of the {definition.Name}");
                return null;
            }

            var happened = (FeedEvent)row.Data.Deserialize(type!, AiemJson.Options)!;
            if (
                row.Version != events.Count + 1
                || (definition.StreamOf(happened) ?? row.Stream) != row.Stream
                || (
                    events is [.., var last] && (happened.At < last.At || (happened.Feed == last.Feed && happened.Position < last.Position))
                )
            )
            {
                report(row.Name, $"it is out of place in the stream {PlainText.Quote(row.Stream)}: rows were moved or reordered");
                return null;
            }

            events.Add(happened);
        }

        return events;
    }

    private static bool Follows(IStreamProjection projection, string id, List<FeedEvent> events, JsonElement? stored)
    {
        try
        {
            return projection.Replay(id, events) is not { } replayed
                ? stored is null
                : stored is { } document && JsonElement.DeepEquals(document, JsonSerializer.SerializeToElement(replayed, AiemJson.Options));
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
