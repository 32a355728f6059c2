using System.Collections.Immutable;
using Aiem.InterferenceEngine.Alerts;
using Aiem.Radio.Analysis;
using Aiem.Radio.Licensing;

namespace Aiem.InterferenceEngine.Judging;

/// <summary>
/// Follows the register, and keeps the stored alerts equal to a fresh analysis of it. What it appends is always the difference
/// from what is stored, so neither a restart nor a commit of unknown outcome can lose an alert or raise it twice.
/// </summary>
public sealed class Engine(EngineInputs inputs, EngineView view, Journal journal, ILogger<Engine> logger) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        new Perseverance("The analysis", logger).RunAsync(RunAsync, stoppingToken);

    private async Task RunAsync(Perseverance attempt, CancellationToken cancel)
    {
        try
        {
            var (analysis, register) = (new LiveAnalysis(), Register.Empty);
            var writer = new AlertWriter(analysis, logger);
            ImmutableDictionary<string, IReadOnlyList<NotEvaluated>> unusablePaths = [];
            for (var batch = await inputs.TakeAllAsync(cancel); ; batch = await inputs.TakeNextAsync(cancel))
            {
                writer.Note(await Task.Run(() => analysis.Apply(batch.Links, batch.Patterns, batch.Rules, cancel), cancel), batch.Waivers);
                register = register.After(batch, analysis.Network, analysis.Receivers);
                unusablePaths = unusablePaths.SetItems(batch.UnusablePaths);
                await CommitAsync(
                    writer,
                    new(register, analysis.PairsComputed, inputs, unusablePaths.Values.SelectMany(paths => paths)),
                    cancel
                );
                attempt.Succeeded();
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
        await new Perseverance("Storing alerts", logger).RunAsync(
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
                    writer.Committed();
                    view.Show(snapshot, alertsPosition);
                }

                attempt.Succeeded();
            },
            cancel
        );
        cancel.ThrowIfCancellationRequested();
    }
}
