using Aiem.Licensing.Registers;
using Aiem.Radio.Analysis;
using Aiem.Radio.Methods;
using Aiem.Radio.Spectrum;
using Aiem.ServiceDefaults.Background;
using Aiem.ServiceDefaults.Calls;
using Aiem.Terrain;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>
/// The engine's own analysis and those of its partitions, moved in step. A receiver that is retuned leaves one and enters another in the
/// same step, so its alert goes on unbroken.
/// </summary>
public sealed class MergedAnalysis(PartitionPlan plan, TerrainFolder terrain, ServiceClient serviceClient, ILogger logger)
{
    private readonly Remote[] remotes =
    [
        .. plan.Partitions.Zip(plan.Ranges.Skip(1), (name, range) => new Remote(name, range, serviceClient, logger)),
    ];

    public LiveAnalysis Own { get; } = new(plan.Ranges[0], terrain);

    /// <summary>The links with a case that the terrain leaves unknown. One may come from several ranges.</summary>
    public IEnumerable<NotEvaluated> GappedLinks => Own.Gaps.Links.Concat(remotes.SelectMany(remote => remote.Gaps.Links));

    public string[] MissingTiles =>
        [.. Own.Gaps.MissingTiles.Union(remotes.SelectMany(remote => remote.Gaps.MissingTiles)).Order(StringComparer.Ordinal)];

    /// <summary>Null unless a partition does not answer, which holds up every result.</summary>
    public string? AwaitedPartition => remotes.FirstOrDefault(remote => remote.IsAway)?.Name;

    public long PairsComputed => Own.PairsComputed + remotes.Sum(remote => remote.Pairs);

    public IEnumerable<string> Interfered => Own.Interfered.Concat(remotes.SelectMany(remote => remote.Alerts.Keys));

    public int InterferedCount => Own.Interfered.Count + remotes.Sum(remote => remote.Alerts.Count);

    /// <summary>Null unless the receiver is interfered.</summary>
    public Alert? AlertFor(string victim) =>
        Own.AlertFor(victim)
        ?? remotes.Select(remote => remote.Alerts.GetValueOrDefault(victim)).FirstOrDefault(alert => alert is not null);

    /// <summary>It waits for a partition that is away, since alerts without its range would say "no interference" there.</summary>
    /// <returns>The receivers whose alerts may have changed.</returns>
    public async Task<IEnumerable<string>> ApplyAsync(InputBatch batch, InputPositions positions, CancellationToken cancel)
    {
        var rules = batch.Rules ?? Own.Network.Rules;
        // The first digest hashes every file, which must not wait until the store is locked.
        var digest = InterferenceMethod.NeedsTerrainUnder(rules) ? terrain.Digest : null;
        var concerned = await Task.WhenAll([
            .. remotes.Select(remote => remote.AdvanceAsync(positions, rules, digest, cancel)),
            Task.Run(() => Own.Apply(batch.Links, batch.Patterns, batch.Rules, cancel), cancel),
        ]);
        return concerned.SelectMany(victims => victims);
    }

    private sealed class Remote(string name, FrequencyRange range, ServiceClient serviceClient, ILogger logger)
    {
        // A machine that vanishes sends no word. A partition that is only slow works on, and answers the repeated call.
        private static readonly TimeSpan AdvanceTimeout = TimeSpan.FromMinutes(1);

        // The first call makes it start from nothing, and so does each repeat of it.
        private static readonly TimeSpan FirstAdvanceTimeout = TimeSpan.FromMinutes(10);

        private readonly RetryLoop asking = new($"Judging in {name}", logger);
        private InputPositions? reached;

        public string Name => name;

        public bool IsAway => asking.IsFailing;

        public Dictionary<string, Alert> Alerts { get; } = [];

        public long Pairs { get; private set; }

        public RangeGaps Gaps { get; private set; } = new([], []);

        public async Task<HashSet<string>> AdvanceAsync(InputPositions to, RuleSet rules, string? terrainDigest, CancellationToken cancel)
        {
            Advanced? answer = null;
            await asking.RunAsync(
                async (_, _) =>
                    answer = await serviceClient.AskAsync<Advanced>(
                        name,
                        Advance.Route,
                        new Advance(reached, to, range, rules, terrainDigest),
                        reached is null ? FirstAdvanceTimeout : AdvanceTimeout,
                        cancel
                    ),
                cancel
            );
            cancel.ThrowIfCancellationRequested();
            asking.Succeeded();

            HashSet<string> concerned = [.. answer!.IsWhole ? Alerts.Keys : answer.Clean.AsEnumerable()];
            foreach (var victim in concerned)
            {
                Alerts.Remove(victim);
            }

            foreach (var alert in answer.Alerts)
            {
                Alerts[alert.Victim] = alert;
                concerned.Add(alert.Victim);
            }

            reached = to;
            Pairs = Pairs + answer.Pairs;
            Gaps = answer.Gaps ?? Gaps;
            return concerned;
        }
    }
}
