using Aiem.EventStore.Events;

namespace Aiem.Planner.Jobs;

[StoredAs("PlanStateChanged")]
public sealed record PlanStateChanged : FeedEvent
{
    public required PlanJobState State { get; init; }

    public string? Error { get; init; }
}
