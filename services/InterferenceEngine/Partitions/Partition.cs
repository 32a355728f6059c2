using Aiem.EventStore.Subscriptions;
using Aiem.InterferenceEngine.Terrain;
using Aiem.Licensing.Registers;
using Aiem.Radio.Analysis;
using Aiem.ServiceDefaults.Calls;
using MassTransit;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>
/// Judges one range of receivers. It gets the links and patterns from its own queue, but takes them only up to the positions that the engine
/// names, so that the results of all partitions are of one and the same register.
/// </summary>
public sealed class Partition(ServiceClient serviceClient, EngineTerrain terrain) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly Input links = new(serviceClient.Follow(ServiceNames.Registry, Feeds.Links));
    private readonly Input patterns = new(serviceClient.Follow(ServiceNames.Catalog, Feeds.Patterns));
    private LiveAnalysis? analysis;
    private InputPositions reached = new();

    public void Subscribe(IReceiveEndpointConfigurator endpoint)
    {
        links.Follower.Subscribe<LinkAdded>(endpoint);
        links.Follower.Subscribe<LinkChanged>(endpoint);
        patterns.Follower.Subscribe<PatternAdded>(endpoint);
        patterns.Follower.Subscribe<PatternChanged>(endpoint);
    }

    public async Task<Advanced> AdvanceAsync(Advance order, CancellationToken cancel)
    {
        await turn.WaitAsync(cancel);
        try
        {
            return await AdvanceInTurnAsync(order, cancel);
        }
        finally
        {
            turn.Release();
        }
    }

    public void Dispose() => turn.Dispose();

    private async Task<Advanced> AdvanceInTurnAsync(Advance order, CancellationToken cancel)
    {
        var isWhole = order.From != reached;
        if (order.TerrainDigest is { } digest && digest != terrain.Folder.Digest && digest != terrain.Reopen().Digest)
        {
            throw RefusalException.Conflict("The partition's terrain folder does not have the same files as the engine's.");
        }

        // An engine that has just started may be reading another history, as after an older backup was restored.
        if (
            order.From is null
            || analysis?.Range != order.Range
            || analysis.Network.Terrain != terrain.Folder
            || order.To.Links < reached.Links
            || order.To.Patterns < reached.Patterns
        )
        {
            analysis = new(order.Range, terrain.Folder);
            reached = new();
            isWhole = true;
            links.Rewind();
            patterns.Rewind();
        }

        await links.ReadAsync(order.To.Links, cancel);
        await patterns.ReadAsync(order.To.Patterns, cancel);
        var batch = new InputBatch();
        batch.Add([.. links.Take(order.To.Links), .. patterns.Take(order.To.Patterns)]);

        // It is of no further use if it throws.
        var working = analysis;
        analysis = null;
        var pairsBefore = working.PairsComputed;
        var gapsBefore = working.Gaps;
        var concerned = working.Apply(batch.Links, batch.Patterns, order.To.Rules == reached.Rules ? null : order.Rules, cancel);
        analysis = working;
        reached = order.To;

        var isHarmed = (isWhole ? working.Interfered : concerned).ToLookup(victim => working.HarmTo(victim) is not null);
        return new(
            isWhole,
            [.. isHarmed[true].Select(victim => working.AlertFor(victim)!)],
            [.. isHarmed[false]],
            working.PairsComputed - pairsBefore,
            isWhole || working.Gaps != gapsBefore ? new([.. working.Gaps.Links], working.Gaps.MissingTiles) : null
        );
    }

    /// <summary>A feed, with the events that have come but are not yet due.</summary>
    private sealed class Input(FeedFollower follower)
    {
        private List<FeedEvent> early = [];

        public FeedFollower Follower => follower;

        public async Task ReadAsync(long position, CancellationToken cancel)
        {
            early.AddRange(follower.Position < position ? await follower.TakeAsync(askProducer: false, cancel) : []);
            early.AddRange(follower.Position < position ? await follower.TakeAsync(askProducer: true, cancel) : []);
            if (follower.Position < position)
            {
                throw RefusalException.Unavailable(
                    "The partition's feeds end before the engine's. Do both have the same registry and catalog?"
                );
            }
        }

        public List<FeedEvent> Take(long position)
        {
            var due = early.FindAll(happened => happened.Position <= position);
            early = early.FindAll(happened => happened.Position > position);
            return due;
        }

        public void Rewind()
        {
            follower.Rewind();
            early = [];
        }
    }
}
