using System.Collections.Immutable;
using Aiem.InterferenceEngine.Alerts;
using Aiem.Radio.Analysis;

namespace Aiem.InterferenceEngine.Judging;

/// <summary>The input positions that the stored alerts reflect. It commits together with them.</summary>
public sealed record EngineProgress(string Id, InputPositions Inputs)
{
    public const string OnlyId = "engine";
}

/// <summary>
/// Follows the register, and keeps the stored alerts equal to a fresh analysis of it. What it appends is always the difference
/// from what is stored, so neither a restart nor a commit of unknown outcome can lose an alert or raise it twice.
/// </summary>
public sealed partial class Engine(EngineInputs inputs, EngineView view, Journal journal, IDocumentStore store, ILogger<Engine> logger)
    : BackgroundService
{
    private ImmutableDictionary<string, IReadOnlyList<NotEvaluated>> unusablePaths = [];

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        new Perseverance("The analysis", logger).RunAsync(RunAsync, stoppingToken);

    private async Task RunAsync(Perseverance attempt, CancellationToken cancel)
    {
        try
        {
            var analysis = new LiveAnalysis();
            unusablePaths = [];
            var concerned = await ApplyAsync(analysis, await inputs.TakeAllAsync(cancel), cancel);
            concerned.UnionWith(await StoredVictimsAsync(cancel));
            while (true)
            {
                await CommitAsync(analysis, concerned, cancel);
                attempt.Succeeded();
                concerned = await ApplyAsync(analysis, await inputs.TakeNextAsync(cancel), cancel);
            }
        }
        finally
        {
            view.ShowStopped();
        }
    }

    private Task<HashSet<string>> ApplyAsync(LiveAnalysis analysis, InputBatch batch, CancellationToken cancel)
    {
        unusablePaths = unusablePaths.SetItems(batch.UnusablePaths);
        return Task.Run(() => analysis.Apply(batch.Links, batch.Patterns, batch.Rules, cancel), cancel);
    }

    private async Task<IReadOnlyList<string>> StoredVictimsAsync(CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        var (stored, read) = ((await session.LoadAsync<EngineProgress>(EngineProgress.OnlyId, cancel))?.Inputs, inputs.Positions);
        if (stored is not null && (stored.Links > read.Links || stored.Patterns > read.Patterns))
        {
            LogFeedsWentBack(logger, stored, read);
        }

        return await session.Query<OpenAlert>().Select(open => open.Id).ToListAsync(cancel);
    }

    /// <summary>An outage of the database is waited out here, so that the analysis in memory need not be rebuilt.</summary>
    private async Task CommitAsync(LiveAnalysis analysis, HashSet<string> concerned, CancellationToken cancel)
    {
        var positions = inputs.Positions;
        await new Perseverance("Storing alerts", logger).RunAsync(
            async (attempt, _) =>
            {
                var alertsPosition = await journal.WriteAsync(ServiceNames.Engine, AppendAsync, cancel);
                view.Show(new(analysis, inputs, unusablePaths.Values.SelectMany(paths => paths)), alertsPosition);
                attempt.Succeeded();
            },
            cancel
        );
        cancel.ThrowIfCancellationRequested();

        async Task<long> AppendAsync(JournalTransaction transaction)
        {
            var open = (await transaction.Session.LoadManyAsync<OpenAlert>(cancel, concerned)).ToDictionary(
                found => found.Id,
                found => found.Alert
            );
            var decision = new AlertDecision(analysis.Network, positions, transaction.Now);
            foreach (var victim in concerned.Order(StringComparer.Ordinal))
            {
                if (decision.Decide(open.GetValueOrDefault(victim), analysis.HarmTo(victim)) is { } happened)
                {
                    transaction.Append(victim, happened);
                }
            }

            transaction.Session.Store(new EngineProgress(EngineProgress.OnlyId, positions));
            return transaction.PositionOf(Feeds.Alerts);
        }
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The alerts reflected {Stored}, but the feeds end at {Read}. Was an older backup restored? The alerts now follow the feeds."
    )]
    private static partial void LogFeedsWentBack(ILogger logger, InputPositions stored, InputPositions read);
}
