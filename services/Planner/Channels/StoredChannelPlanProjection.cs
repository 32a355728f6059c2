using Aiem.EventStore.Projections;

namespace Aiem.Planner.Channels;

public sealed class StoredChannelPlanProjection() : StreamProjection<StoredChannelPlan>("channel_plan", typeof(ChannelPlanSet))
{
    protected override StoredChannelPlan? After(StoredChannelPlan? before, string id, FeedEvent happened) =>
        new(id, ((ChannelPlanSet)happened).Plan, happened.Position);
}
