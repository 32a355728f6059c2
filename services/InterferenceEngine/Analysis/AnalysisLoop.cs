using System.Collections.Immutable;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Aiem.InterferenceEngine.Alerts;
using Aiem.InterferenceEngine.Inputs;
using Aiem.InterferenceEngine.Partitions;
using Aiem.InterferenceEngine.Snapshots;
using Aiem.InterferenceEngine.Terrain;
using Aiem.Licensing.Registers;
using Aiem.ServiceDefaults.Background;
using Aiem.ServiceDefaults.Calls;
using Aiem.ServiceDefaults.Diagnostics;

namespace Aiem.InterferenceEngine.Analysis;

/// <summary>
/// Follows the register, and keeps the stored alerts equal to a fresh analysis of it. What it appends is always the difference
/// from what is stored, so neither a restart nor a commit of unknown outcome can lose an alert or raise it twice.
/// </summary>
public sealed class AnalysisLoop(
    EngineInputs inputs,
    EngineView view,
    Journal journal,
    EngineTerrain terrain,
    PartitionPlan partitions,
    ServiceClient serviceClient,
    IMeterFactory meters,
    ILogger<AnalysisLoop> logger
) : BackgroundService
{
    private readonly EngineMetrics metrics = new(meters, inputs, view);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        new RetryLoop("The analysis", logger).RunAsync(RunAsync, stoppingToken);

    private async Task RunAsync(RetryLoop attempt, CancellationToken cancel)
    {
        try
        {
            var folder = terrain.Reopen();
            var analysis = new MergedAnalysis(partitions, folder, serviceClient, logger);
            var register = Register.Empty;
            view.Analysis = analysis;
            var writer = new AlertWriter(analysis, new TerrainFeedWriter(folder), logger);
            ImmutableDictionary<string, IReadOnlyList<NotEvaluated>> unusablePaths = [];
            var batch = await inputs.TakeAllAsync(fromTheStart: true, cancel);

            // Catching up does not belong in the traces of the requests that once wrote these events.
            batch.TraceParents.Clear();
            var throttle = new BatchThrottle(isBehind: () => inputs.Heard.Links > inputs.Positions.Links);
            while (true)
            {
                throttle.Start();
                using (var activity = Telemetry.Continue("judge", ActivityKind.Consumer, batch.TraceParents))
                {
                    activity?.SetTag("aiem.links", batch.Links.Count);
                    var pairsBefore = analysis.PairsComputed;
                    var affectedVictims = await analysis.ApplyAsync(batch, inputs.Positions, cancel);
                    writer.AddPending(affectedVictims, batch.Waivers);
                    metrics.CountPairs(analysis.PairsComputed - pairsBefore);

                    register = register.After(batch, analysis.Own.Network, analysis.Own.Receivers);
                    unusablePaths = unusablePaths.SetItems(batch.UnusablePaths);
                    var snapshot = new EngineSnapshot(
                        register,
                        analysis.PairsComputed,
                        inputs,
                        unusablePaths.Values.SelectMany(paths => paths),
                        analysis.LinksWithTerrainGaps
                    )
                    {
                        OpenAlerts = analysis.InterferedCount,
                        MissingTiles = analysis.MissingTiles,
                    };
                    await CommitAsync(writer, snapshot, cancel);
                }

                attempt.Succeeded();
                await throttle.RestAsync(cancel);
                if (writer.IsOvertaken)
                {
                    batch = await inputs.TakeAllAsync(fromTheStart: false, cancel);
                }
                else
                {
                    batch = await inputs.TakeNextAsync(cancel);
                }
            }
        }
        finally
        {
            view.MarkStopped();
        }
    }

    /// <summary>An outage of the database is waited out here, so that the analysis in memory need not be rebuilt.</summary>
    private async Task CommitAsync(AlertWriter writer, EngineSnapshot snapshot, CancellationToken cancel)
    {
        await new RetryLoop("Storing alerts", logger).RunAsync(TryCommitAsync, cancel);

        // The retry loop also returns when the service stops.
        cancel.ThrowIfCancellationRequested();

        async Task TryCommitAsync(RetryLoop attempt, CancellationToken stopping)
        {
            var alertsPosition = await journal.WriteAsync(
                ServiceNames.Engine,
                transaction => writer.AppendAsync(transaction, snapshot, stopping),
                stopping
            );
            if (alertsPosition is not null)
            {
                writer.MarkCommitted(snapshot.Inputs);
                view.SetCurrent(snapshot, alertsPosition.Value);
            }

            attempt.Succeeded();
        }
    }
}
