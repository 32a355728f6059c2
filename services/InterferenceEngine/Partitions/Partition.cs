using System.Diagnostics.CodeAnalysis;
using Aiem.EventStore.Subscriptions;
using Aiem.InterferenceEngine.Terrain;
using Aiem.Licensing.Registers;
using Aiem.Radio.Analysis;
using Aiem.ServiceDefaults.Calls;
using MassTransit;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>
/// Judges one range of receivers. It gets the links and patterns from its own queue, but takes them only up to the positions that the
/// engine names, so that the results of all partitions are of one and the same register.
/// </summary>
public sealed class Partition(ServiceClient serviceClient, EngineTerrain terrain) : IDisposable
{
    private readonly SemaphoreSlim gate = new(1);
    private readonly BufferedFeed links = new(serviceClient.Follow(ServiceNames.Registry, Feeds.Links));
    private readonly BufferedFeed patterns = new(serviceClient.Follow(ServiceNames.Catalog, Feeds.Patterns));
    private LiveAnalysis? analysis;
    private InputPositions reached = new();

    public void Subscribe(IReceiveEndpointConfigurator endpoint)
    {
        links.Follower.Subscribe<LinkAdded>(endpoint);
        links.Follower.Subscribe<LinkChanged>(endpoint);
        patterns.Follower.Subscribe<PatternAdded>(endpoint);
        patterns.Follower.Subscribe<PatternChanged>(endpoint);
    }

    public async Task<AdvanceResponse> AdvanceAsync(AdvanceRequest request, CancellationToken cancel)
    {
        await gate.WaitAsync(cancel);
        try
        {
            return await AdvanceUnderLockAsync(request, cancel);
        }
        finally
        {
            gate.Release();
        }
    }

    public void Dispose() => gate.Dispose();

    private async Task<AdvanceResponse> AdvanceUnderLockAsync(AdvanceRequest request, CancellationToken cancel)
    {
        CheckTerrain(request.TerrainDigest);

        // An engine that missed the last answer needs every alert.
        var isWhole = request.From != reached;
        if (!CanContinueTo(request))
        {
            analysis = new(request.Range, terrain.Folder);
            reached = new();
            isWhole = true;
            links.Rewind();
            patterns.Rewind();
        }

        await links.ReadUpToAsync(request.To.Links, cancel);
        await patterns.ReadUpToAsync(request.To.Patterns, cancel);
        var batch = new InputBatch();
        batch.Add([.. links.TakeUpTo(request.To.Links), .. patterns.TakeUpTo(request.To.Patterns)]);
        var changedRules = request.To.Rules == reached.Rules ? null : request.Rules;

        // If Apply throws, the analysis is half updated. The field then stays null, and the next request starts from nothing.
        var working = analysis;
        analysis = null;
        var pairsBefore = working.PairsComputed;
        var gapsBefore = working.Gaps;
        var affected = working.Apply(batch.Links, batch.Patterns, changedRules, cancel);
        analysis = working;
        reached = request.To;

        var (alerts, clean) = SplitByHarm(working, isWhole ? working.Interfered : affected);
        RangeGaps? gaps = null;
        if (isWhole || working.Gaps != gapsBefore)
        {
            gaps = new([.. working.Gaps.Links], working.Gaps.MissingTiles);
        }

        return new(isWhole, alerts, clean, working.PairsComputed - pairsBefore, gaps);
    }

    private void CheckTerrain(string? engineDigest)
    {
        if (engineDigest is null || engineDigest == terrain.Folder.Digest)
        {
            return;
        }

        // The files may have changed since the folder was opened.
        var reopened = terrain.Reopen();
        if (engineDigest != reopened.Digest)
        {
            throw RefusalException.Conflict("The partition's terrain folder does not have the same files as the engine's.");
        }
    }

    /// <summary>Whether the analysis so far can be updated to what is asked for, and need not start from nothing.</summary>
    [MemberNotNullWhen(true, nameof(analysis))]
    private bool CanContinueTo(AdvanceRequest request)
    {
        // An engine that has just started may be reading another history, as after an older backup was restored.
        if (request.From is null || analysis is null)
        {
            return false;
        }

        var goesBack = request.To.Links < reached.Links || request.To.Patterns < reached.Patterns;
        return analysis.Range == request.Range && analysis.Network.Terrain == terrain.Folder && !goesBack;
    }

    private static (List<Alert> Alerts, List<string> Clean) SplitByHarm(LiveAnalysis analysis, IEnumerable<string> receivers)
    {
        List<Alert> alerts = [];
        List<string> clean = [];
        foreach (var receiver in receivers)
        {
            if (analysis.AlertFor(receiver) is { } alert)
            {
                alerts.Add(alert);
            }
            else
            {
                clean.Add(receiver);
            }
        }

        return (alerts, clean);
    }
}
