using Aiem.InterferenceEngine.Judging;
using Aiem.InterferenceEngine.Partitions;
using Aiem.InterferenceEngine.Terrain;

namespace Aiem.InterferenceEngine.Alerts;

/// <summary>
/// Appends whatever makes the stored alerts match the analysis. If two engines overlap, as in an upgrade, the one that is behind writes
/// nothing, and the one that finds another's work compares every alert. That is slow, but never wrong.
/// </summary>
public sealed partial class AlertWriter(MergedAnalysis analysis, TerrainRecord terrain, ILogger logger)
{
    private HashSet<string> concerned = [];
    private List<LinkChanged> waivers = [];
    private InputPositions? committed;
    private InputPositions? overtakenBy;

    /// <summary>Whether the stored alerts are ahead, so that the feeds must be read again before anything is written.</summary>
    public bool IsOvertaken { get; private set; }

    /// <param name="victims">The receivers whose alerts may have changed.</param>
    public void Note(IEnumerable<string> victims, IEnumerable<LinkChanged> grantsWithWaiver)
    {
        concerned.UnionWith(victims);
        waivers.AddRange(grantsWithWaiver);
    }

    public void Committed(InputPositions inputs)
    {
        concerned = [];
        waivers = [];
        committed = inputs;
    }

    /// <returns>The end of the alerts feed, or null if nothing may be stored yet.</returns>
    public async Task<long?> AppendAsync(JournalTransaction transaction, EngineSnapshot snapshot, CancellationToken cancel)
    {
        var session = transaction.Session;
        var inputs = snapshot.Inputs;
        var progress = await EngineProgress.LoadAsync(session, cancel);
        IsOvertaken = progress.IsAheadOf(inputs) && !progress.IsRestoring && progress.Inputs != overtakenBy;
        if (IsOvertaken)
        {
            overtakenBy = progress.Inputs;
            return null;
        }

        if (progress.IsAheadOf(inputs))
        {
            // Judging half a restored register would clear true alerts, and write that into their history.
            if (progress.IsRestoring)
            {
                LogAwaitingRestore(logger, progress.Inputs);
                return null;
            }

            LogFeedsWentBack(logger, progress.Inputs, inputs);
        }

        if (progress.Inputs != committed || progress.IsRestoring)
        {
            concerned.UnionWith(analysis.Interfered);
            concerned.UnionWith(await session.Query<OpenAlert>().Select(open => open.Id).ToListAsync(cancel));
        }

        snapshot.TerrainPosition = analysis.Own.Network.Method.NeedsTerrain ? await terrain.StateAsync(transaction, cancel) : null;
        await AppendAlertsAsync(transaction, snapshot, waiversAfter: progress.Inputs.Links, cancel);
        if (((await session.LoadAsync<NotEvaluatedCount>(NotEvaluatedCount.Stream, cancel))?.Count ?? 0) != snapshot.NotEvaluated.Count)
        {
            transaction.Append(NotEvaluatedCount.Stream, new NotEvaluatedCounted { Count = snapshot.NotEvaluated.Count });
        }

        session.Store(new EngineProgress(EngineProgress.OnlyId, inputs));
        snapshot.StoredAt = transaction.Now;
        return transaction.PositionOf(Feeds.Alerts);
    }

    private async Task AppendAlertsAsync(
        JournalTransaction transaction,
        EngineSnapshot snapshot,
        long waiversAfter,
        CancellationToken cancel
    )
    {
        var inputs = snapshot.ToStatus().Inputs;
        var waived = waivers
            .Where(grant => grant.Position > waiversAfter)
            .SelectMany(grant => grant.Decision!.WaivedAlerts!, (grant, alert) => (Grant: grant, Alert: alert))
            .ToLookup(waiver => waiver.Alert.Victim);
        concerned.UnionWith(waived.Select(victim => victim.Key));

        var stored = (await transaction.Session.LoadManyAsync<OpenAlert>(cancel, concerned)).ToDictionary(
            found => found.Id,
            found => found.Alert
        );
        var decision = new AlertDecision(analysis.Own.Network, snapshot.NotEvaluated, inputs, transaction.Now);
        foreach (var victim in concerned.Order(StringComparer.Ordinal))
        {
            var open = stored.GetValueOrDefault(victim);
            if (decision.Decide(open, analysis.AlertFor(victim)) is { } happened)
            {
                transaction.Append(victim, happened);
                open = OpenAlert.LeftBy(happened);
            }

            if (
                open is not null
                && waived[victim].LastOrDefault() is ({ } grant, var seen)
                && AcknowledgeAlert.ByWaiver(open, grant, seen, inputs) is { } acknowledged
            )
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
