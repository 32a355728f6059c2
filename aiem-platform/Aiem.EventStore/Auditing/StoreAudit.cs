using Aiem.EventStore.Journaling;
using Aiem.EventStore.MartenTables;
using Npgsql;

namespace Aiem.EventStore.Auditing;

/// <summary>Checks a service's store: the chain of each feed, the order of each stream, and that every document follows from its events.</summary>
public sealed class StoreAudit(NpgsqlDataSource database, StoreDefinition definition)
{
    private const int MaxFaults = 100;

    /// <param name="kept">Heads from an earlier audit. Those of other services' feeds are ignored.</param>
    public async Task<ChainReport> RunAsync(IReadOnlyList<ChainHead> kept, CancellationToken cancel)
    {
        List<AuditFault> faults = [];
        List<ChainHead> heads = [];
        await using var rows = await StoredRows.OpenAsync(database, definition.Schema, cancel);
        foreach (var recorded in await rows.HeadsAsync(definition.Feeds, cancel))
        {
            var feed = recorded.Id;
            var chain = new ChainCheck(feed, Report);
            await CheckFeedAsync(rows.OfFeedAsync(feed, cancel), chain, [.. kept.Where(head => head.Feed == feed)]);
            chain.End(recorded.Position, recorded.Hash);
            heads.Add(chain.Head);
        }

        // A broken chain breaks what follows from it, and saying so too would only bury the cause.
        if (faults.Count == 0)
        {
            await new StreamCheck(definition, Report).RunAsync(rows, cancel);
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

            if (before is not null && row.Sequence < before.Sequence)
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
}
