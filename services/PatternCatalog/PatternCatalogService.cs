using Aiem.EventStore;
using Aiem.EventStore.Events;
using Aiem.EventStore.Projections;
using Aiem.EventStore.Subscriptions;
using Aiem.PatternCatalog.Approving;
using Aiem.PatternCatalog.Editing;
using Aiem.PatternCatalog.Patterns;
using Aiem.PatternCatalog.Reading;

namespace Aiem.PatternCatalog;

public sealed class PatternCatalogService : EventSourcedService
{
    public override string Name => ServiceNames.Catalog;

    public override IReadOnlyList<FeedDefinition> OwnFeeds { get; } =
    [new(Feeds.Patterns, StoredPattern.Events), new(Feeds.Approvals, StoredApproval.Events)];

    public override IReadOnlyList<IStreamProjection> Projections => [new StoredPatternProjection(), new StoredApprovalProjection()];

    public override string? StreamOf(FeedEvent happened) =>
        happened switch
        {
            AntennaApproved approved => StoredApproval.StreamOf(approved.Approval.Pattern),
            ApprovalWithdrawn withdrawn => StoredApproval.StreamOf(withdrawn.Pattern),
            _ => StoredPattern.VersionIn(happened).Pattern.Id,
        };

    public override void MapRoutes(RouteGroupBuilder api)
    {
        var patterns = api.MapGroup("/patterns").WithTags("patterns");
        PutPattern.Map(patterns);
        ApproveAntenna.Map(patterns);
        SearchAntennas.Map(api.MapGroup("/antennas").WithTags("patterns").Reflects(Feeds.Patterns, Feeds.Approvals).Needs(Access.Anyone));
        ReadPatterns.Map(patterns.MapGroup("").Reflects(Feeds.Patterns).Needs(Access.Anyone));
        ImportPatterns.Map(api);
        api.MapChanges("patterns", StoredPattern.Events, happened => StoredPattern.VersionIn(happened).Pattern).Reflects(Feeds.Patterns);
        api.MapFeed(Feeds.Patterns).Reflects(Feeds.Patterns);
        api.MapFeed(Feeds.Approvals).Reflects(Feeds.Approvals);
    }
}
