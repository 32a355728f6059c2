using Aiem.EventStore.Events;

namespace Aiem.Planner.Jobs;

[StoredAs("PlanApplied")]
public sealed record PlanApplied : FeedEvent
{
    public required long LinksPosition { get; init; }
}
