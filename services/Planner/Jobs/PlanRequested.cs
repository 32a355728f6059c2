using Aiem.EventStore.Events;

namespace Aiem.Planner.Jobs;

[StoredAs("PlanRequested")]
public sealed record PlanRequested : FeedEvent
{
    public required PlanRequest Request { get; init; }
}
