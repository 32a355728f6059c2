using Aiem.EventStore;
using Aiem.EventStore.Events;
using Aiem.EventStore.Projections;
using Aiem.EventStore.Subscriptions;
using Aiem.Planner.Channels;
using Aiem.Planner.Jobs;
using Aiem.Planner.Registers;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.Planner;

public sealed class PlannerService : EventSourcedService
{
    public override string Name => ServiceNames.Planner;

    public override IReadOnlyList<FeedDefinition> OwnFeeds { get; } =
    [
        new(Feeds.Plans, [typeof(PlanCompleted)]),
        new(
            StoredJob.Feed,
            [typeof(PlanRequested), typeof(PlanStateChanged), typeof(PlanProgressed), typeof(PlanApplied)],
            Published: false
        ),
        new("channel-plans", [typeof(ChannelPlanSet)], Published: false),
    ];

    public override IReadOnlyList<IStreamProjection> Projections => [new StoredJobProjection(), new StoredChannelPlanProjection()];

    public override void AddServices(IServiceCollection services, ServiceSettings settings) =>
        services
            .AddServiceClient(settings, Name, ServiceNames.Registry, ServiceNames.Catalog, ServiceNames.Engine)
            .AddSingleton(TerrainSetting.From(settings))
            .AddSingleton<RegisterReplica>()
            .AddSingleton<JobRunner>()
            .AddHostedService(provider => provider.GetRequiredService<JobRunner>());

    public override string? StreamOf(FeedEvent happened) =>
        happened switch
        {
            PlanCompleted completed => completed.Id,
            ChannelPlanSet set => StoredChannelPlan.StreamOf(set.Plan.Name),
            _ => null,
        };

    public override void MapRoutes(RouteGroupBuilder api)
    {
        var plans = api.MapGroup("/plans").WithTags("plans").Needs(Access.Regulate);
        StartJob.Map(plans);
        ChangeJobState.Map(plans);
        ReadJobs.Map(plans.MapGroup("").Needs(Access.ReadEverything));
        ApplyPlan.Map(plans);
        ChannelPlanRoutes.Map(api.MapGroup("/channel-plans").WithTags("plans").Needs(Access.ReadEverything));
        RankChannels.Map(api);
        api.MapFeed(Feeds.Plans).Reflects(Feeds.Plans);
    }
}
