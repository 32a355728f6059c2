using Aiem.EventStore.Events;
using Aiem.InterferenceEngine.Partitions;

namespace Aiem.InterferenceEngine.Snapshots;

/// <summary>What the engine shows to requests.</summary>
public sealed class EngineView(Journal journal)
{
    private readonly TaskCompletionSource caughtUp = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Watermarks reflected = new();
    private volatile EngineSnapshot? current;
    private volatile bool isCurrent;

    /// <summary>The running analysis, which knows whether a partition is away.</summary>
    public MergedAnalysis? Analysis { get; set; }

    /// <summary>False until the engine has caught up, while it has stopped on a failure, and while it waits for a partition.</summary>
    public bool IsCurrent => isCurrent && Analysis?.AwaitedPartition is null;

    /// <summary>Null until the engine has caught up.</summary>
    public EngineSnapshot? Latest => current;

    /// <summary>
    /// It is refused while a partition is away, since the snapshot then grows old, and a study of it could wrongly be clear.
    /// </summary>
    public EngineSnapshot Current
    {
        get
        {
            if (Analysis?.AwaitedPartition is { } partition)
            {
                throw RefusalException.Unavailable($"The engine is waiting for its partition {partition}.");
            }

            return current ?? throw RefusalException.Unavailable("The engine has not caught up yet.");
        }
    }

    /// <summary>
    /// The positions that the results reflect. It waits for the first catch-up, since stored alerts may be stale until then.
    /// </summary>
    public async Task<Watermarks> ReflectedAsync(CancellationToken cancel)
    {
        await caughtUp.Task.WaitAsync(cancel);

        // An acknowledgement shows as soon as it is stored.
        reflected[Feeds.Acknowledgements].RaiseTo(journal.Heads[Feeds.Acknowledgements].Position);
        return reflected;
    }

    public void SetCurrent(EngineSnapshot snapshot, long alertsPosition)
    {
        // The snapshot comes first, so that a request which waits for one of these positions never reads an older one.
        current = snapshot;
        isCurrent = true;
        reflected[Feeds.Alerts].RaiseTo(alertsPosition);
        reflected[Feeds.Links].RaiseTo(snapshot.Inputs.Links);
        reflected[Feeds.Paths].RaiseTo(snapshot.PathsPosition);
        reflected[Feeds.Patterns].RaiseTo(snapshot.Inputs.Patterns);
        reflected[Feeds.Rules].RaiseTo(snapshot.Inputs.Rules);
        caughtUp.TrySetResult();
    }

    public void MarkStopped() => isCurrent = false;
}
