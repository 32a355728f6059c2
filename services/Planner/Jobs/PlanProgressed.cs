using Aiem.EventStore.Events;

namespace Aiem.Planner.Jobs;

/// <summary>A checkpoint, from which a job resumes after a pause or a restart.</summary>
[StoredAs("PlanProgressed")]
public sealed record PlanProgressed : FeedEvent
{
    public required PlanProgress Progress { get; init; }

    /// <summary>The changed links of the best plan so far. Null if that is as last recorded.</summary>
    public IReadOnlyList<Assignment>? Best { get; init; }
}
