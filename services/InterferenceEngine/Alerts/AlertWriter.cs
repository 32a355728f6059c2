using Aiem.InterferenceEngine.Partitions;
using Aiem.InterferenceEngine.Snapshots;
using Aiem.InterferenceEngine.Terrain;

namespace Aiem.InterferenceEngine.Alerts;

/// <summary>
/// Appends whatever makes the stored alerts match the analysis. If two engines overlap, as in an upgrade, the one that is behind writes
/// nothing, and the one that finds another's work compares every alert. That is slow, but never wrong.
/// </summary>
public sealed partial class AlertWriter(MergedAnalysis analysis, TerrainFeedWriter terrain, ILogger logger)
{
    // Both gather from batch to batch until a commit succeeds.
    private HashSet<string> pendingVictims = [];
    private List<LinkChanged> pendingWaivers = [];

    private InputPositions? lastCommitted;
    private InputPositions? overtakenBy;

    /// <summary>Whether the stored alerts are ahead, so that the feeds must be read again before anything is written.</summary>
    public bool IsOvertaken { get; private set; }

    /// <param name="victims">The receivers whose alerts may have changed.</param>
    public void AddPending(IEnumerable<string> victims, IEnumerable<LinkChanged> grantsWithWaiver)
    {
        pendingVictims.UnionWith(victims);
        pendingWaivers.AddRange(grantsWithWaiver);
    }

    public void MarkCommitted(InputPositions inputs)
    {
        pendingVictims = [];
        pendingWaivers = [];
        lastCommitted = inputs;
    }

    /// <returns>The end of the alerts feed, or null if nothing may be stored yet.</returns>
    public async Task<long?> AppendAsync(JournalTransaction transaction, EngineSnapshot snapshot, CancellationToken cancel)
    {
        var session = transaction.Session;
        var inputs = snapshot.Inputs;
        var progress = await EngineProgress.LoadAsync(session, cancel);
        var isStoreAhead = progress.IsAheadOf(inputs);

        // Another engine may have read further. If the same positions are still ahead after the feeds were read again, the feeds went back.
        IsOvertaken = isStoreAhead && !progress.IsRestoring && progress.Inputs != overtakenBy;
        if (IsOvertaken)
        {
            overtakenBy = progress.Inputs;
            return null;
        }

        // Judging half a restored register would clear true alerts, and write that into their history.
        if (isStoreAhead && progress.IsRestoring)
        {
            LogAwaitingRestore(logger, progress.Inputs);
            return null;
        }

        if (isStoreAhead)
        {
            LogFeedsWentBack(logger, progress.Inputs, inputs);
        }

        // Unless the last commit was this writer's own, any stored alert may differ from the analysis.
        if (progress.Inputs != lastCommitted || progress.IsRestoring)
        {
            pendingVictims.UnionWith(analysis.Interfered);
            var storedVictims = await session.Query<OpenAlert>().Select(open => open.Id).ToListAsync(cancel);
            pendingVictims.UnionWith(storedVictims);
        }

        snapshot.TerrainPosition = await RecordTerrainAsync(transaction, cancel);
        await AppendAlertsAsync(transaction, snapshot, waiversAfter: progress.Inputs.Links, cancel);
        await AppendNotEvaluatedCountAsync(transaction, snapshot.NotEvaluated.Count, cancel);
        session.Store(new EngineProgress(EngineProgress.OnlyId, inputs));
        snapshot.StoredAt = transaction.Now;
        return transaction.PositionOf(Feeds.Alerts);
    }

    private static async Task AppendNotEvaluatedCountAsync(JournalTransaction transaction, int count, CancellationToken cancel)
    {
        var stored = await transaction.Session.LoadAsync<NotEvaluatedCount>(NotEvaluatedCount.Stream, cancel);
        if (count != (stored?.Count ?? 0))
        {
            transaction.Append(NotEvaluatedCount.Stream, new NotEvaluatedCounted { Count = count });
        }
    }

    /// <returns>The position in the terrain feed, or null if the method reads no terrain.</returns>
    private async Task<long?> RecordTerrainAsync(JournalTransaction transaction, CancellationToken cancel)
    {
        if (!analysis.Own.Network.Method.NeedsTerrain)
        {
            return null;
        }

        return await terrain.RecordFilesAsync(transaction, cancel);
    }

    /// <param name="waiversAfter">The position in the links feed up to which the stored alerts reflect the waivers already.</param>
    private async Task AppendAlertsAsync(
        JournalTransaction transaction,
        EngineSnapshot snapshot,
        long waiversAfter,
        CancellationToken cancel
    )
    {
        var inputs = snapshot.ToStatus().Inputs;
        var waiversByVictim = pendingWaivers
            .Where(grant => grant.Position > waiversAfter)
            .SelectMany(grant => grant.Decision!.WaivedAlerts!, (grant, alert) => (Grant: grant, Alert: alert))
            .ToLookup(waiver => waiver.Alert.Victim);
        pendingVictims.UnionWith(waiversByVictim.Select(waivers => waivers.Key));

        var documents = await transaction.Session.LoadManyAsync<OpenAlert>(cancel, pendingVictims);
        var stored = documents.ToDictionary(document => document.Id, document => document.Alert);
        var decision = new AlertDecision(analysis.Own.Network, snapshot.NotEvaluated, inputs, transaction.Now);
        var victims = pendingVictims.Order(StringComparer.Ordinal);
        foreach (var victim in victims)
        {
            var open = stored.GetValueOrDefault(victim);
            if (decision.Decide(open, analysis.AlertFor(victim)) is { } happened)
            {
                transaction.Append(victim, happened);
                open = OpenAlert.LeftBy(happened);
            }

            if (open is null || !waiversByVictim.Contains(victim))
            {
                continue;
            }

            var waiver = waiversByVictim[victim].Last();
            if (AcknowledgeAlert.ByWaiver(open, waiver.Grant, waiver.Alert, inputs) is { } acknowledged)
            {
                transaction.Append(victim, acknowledged);
            }
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The alerts reflected {Stored}, but the feeds end at {Read}. Was an older backup restored? The alerts now follow the feeds."
    )]
    private static partial void LogFeedsWentBack(ILogger logger, InputPositions stored, InputPositions read);

    [LoggerMessage(
        LogLevel.Warning,
        "A restore is under way, and nothing is judged until the feeds reach {Awaited}. If it broke off, run it again."
    )]
    private static partial void LogAwaitingRestore(ILogger logger, InputPositions awaited);
}
