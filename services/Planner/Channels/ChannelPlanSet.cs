using Aiem.EventStore.Events;

namespace Aiem.Planner.Channels;

[StoredAs("ChannelPlanSet")]
public sealed record ChannelPlanSet : FeedEvent
{
    public required ChannelPlan Plan { get; init; }
}
