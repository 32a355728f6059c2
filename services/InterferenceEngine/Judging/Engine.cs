using System.Collections.Immutable;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Aiem.InterferenceEngine.Alerts;
using Aiem.InterferenceEngine.Partitions;
using Aiem.InterferenceEngine.Terrain;
using Aiem.Licensing.Registers;
using Aiem.ServiceDefaults.Background;
using Aiem.ServiceDefaults.Calls;
using Aiem.ServiceDefaults.Diagnostics;

namespace Aiem.InterferenceEngine.Judging;

/// <summary>
/// Follows the register, and keeps the stored alerts equal to a fresh analysis of it. What it appends is always the difference
/// from what is stored, so neither a restart nor a commit of unknown outcome can lose an alert or raise it twice.
/// </summary>
public sealed class Engine(
    EngineInputs inputs,
    EngineView view,
    Journal journal,
    EngineTerrain terrain,
    PartitionPlan partitions,
    ServiceClient serviceClient,
    IMeterFactory meters,
    ILogger<Engine> logger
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
            var writer = new AlertWriter(analysis, new(folder), logger);
            ImmutableDictionary<string, IReadOnlyList<NotEvaluated>> unusablePaths = [];
            var batch = await inputs.TakeAllAsync(fromTheStart: true, cancel);

            // Catching up is no part of the work that wrote the events.
            batch.TraceParents.Clear();
            var throttle = new BatchThrottle(isBehind: () => inputs.Heard.Links > inputs.Positions.Links);
            while (true)
            {
                throttle.Start();
                using (Telemetry.Continue("judge", ActivityKind.Consumer, batch.TraceParents)?.SetTag("aiem.links", batch.Links.Count))
                {
                    var pairsBefore = analysis.PairsComputed;
                    writer.Note(await analysis.ApplyAsync(batch, inputs.Positions, cancel), batch.Waivers);
                    metrics.CountPairs(analysis.PairsComputed - pairsBefore);
                    register = register.After(batch, analysis.Own.Network, analysis.Own.Receivers);
                    unusablePaths = unusablePaths.SetItems(batch.UnusablePaths);
                    var snapshot = new EngineSnapshot(
                        register,
                        analysis.PairsComputed,
                        inputs,
                        unusablePaths.Values.SelectMany(paths => paths),
                        analysis.GappedLinks
                    )
                    {
                        OpenAlerts = analysis.InterferedCount,
                        MissingTiles = analysis.MissingTiles,
                    };
                    await CommitAsync(writer, snapshot, cancel);
                }

                attempt.Succeeded();
                await throttle.RestAsync(cancel);
                batch = await (writer.IsOvertaken ? inputs.TakeAllAsync(fromTheStart: false, cancel) : inputs.TakeNextAsync(cancel));
            }
        }
        finally
        {
            view.ShowStopped();
        }
    }

    /// <summary>An outage of the database is waited out here, so that the analysis in memory need not be rebuilt.</summary>
    private async Task CommitAsync(AlertWriter writer, EngineSnapshot snapshot, CancellationToken cancel)
    {
        await new RetryLoop("Storing alerts", logger).RunAsync(
            async (attempt, _) =>
            {
                if (
                    await journal.WriteAsync(
                        ServiceNames.Engine,
                        transaction => writer.AppendAsync(transaction, snapshot, cancel),
                        cancel
                    ) is
                    { } alertsPosition
                )
                {
                    writer.Committed(snapshot.Inputs);
                    view.Show(snapshot, alertsPosition);
                }

                attempt.Succeeded();
            },
            cancel
        );
        cancel.ThrowIfCancellationRequested();
    }
}
