using Aiem.Licensing.Registers;
using Aiem.Radio.Analysis;
using Aiem.Radio.Methods;
using Aiem.ServiceDefaults.Calls;
using Aiem.Terrain;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>
/// The engine's own analysis and those of its partitions, moved in step. A receiver that is retuned leaves one and enters another in the
/// same step, so its alert goes on unbroken.
/// </summary>
public sealed class MergedAnalysis(PartitionPlan plan, TerrainFolder terrain, ServiceClient serviceClient, ILogger logger)
{
    private readonly PartitionClient[] remotes =
    [
        .. plan.Partitions.Zip(plan.Ranges.Skip(1), (name, range) => new PartitionClient(name, range, serviceClient, logger)),
    ];

    public LiveAnalysis Own { get; } = new(plan.Ranges[0], terrain);

    /// <summary>The links with a case that the terrain leaves unknown. One may come from several ranges.</summary>
    public IEnumerable<NotEvaluated> LinksWithTerrainGaps => Own.Gaps.Links.Concat(remotes.SelectMany(remote => remote.Gaps.Links));

    public string[] MissingTiles =>
        [.. Own.Gaps.MissingTiles.Union(remotes.SelectMany(remote => remote.Gaps.MissingTiles)).Order(StringComparer.Ordinal)];

    /// <summary>Null unless a partition does not answer, which holds up every result.</summary>
    public string? AwaitedPartition => remotes.FirstOrDefault(remote => remote.IsAway)?.Name;

    public long PairsComputed => Own.PairsComputed + remotes.Sum(remote => remote.PairsComputed);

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

        // The first digest hashes every file. That is done here, so that it does not happen later under the store's lock.
        var digest = InterferenceMethod.NeedsTerrainUnder(rules) ? terrain.Digest : null;

        // All ranges are judged at the same time.
        var running = remotes.Select(remote => remote.AdvanceAsync(positions, rules, digest, cancel)).ToList();
        running.Add(Task.Run(() => Own.Apply(batch.Links, batch.Patterns, batch.Rules, cancel), cancel));
        var victimsByRange = await Task.WhenAll(running);
        return victimsByRange.SelectMany(victims => victims);
    }
}
