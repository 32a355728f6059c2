using Aiem.LinkRegistry.Filing;
using Aiem.LinkRegistry.Importing;
using Aiem.LinkRegistry.Licensing;
using Aiem.LinkRegistry.Reading;

namespace Aiem.LinkRegistry;

public sealed class LinkRegistryService : ServiceDefinition
{
    public override string Name => ServiceNames.Registry;

    public override IReadOnlyList<FeedDefinition> OwnFeeds { get; } =
    [new(Feeds.Links, [typeof(LinkAdded), typeof(LinkChanged)]), new(Feeds.Paths, [typeof(UnusablePathsChanged)])];

    public override IReadOnlyDictionary<string, string> Indexes { get; } =
        new Dictionary<string, string>
        {
            ["aiem_links_by_id"] = "mt_doc_link (id collate \"C\")",
            ["aiem_links_by_call_sign"] = $"mt_doc_link (({LicenceUpdate.CallSignSql}))",
        };

    public override IReadOnlyList<IStreamProjection> Projections => [new StoredLinkProjection(), new UnusablePathsProjection()];

    public override void MapRoutes(RouteGroupBuilder api)
    {
        var links = api.MapGroup("/links").WithTags("links");
        AddLink.Map(links);
        ChangeLink.Map(links);
        CloseLink.Map(links);
        ReadLinks.Map(links);
        ImportLinks.Map(api);
        RetuneLinks.Map(api);
        api.MapFeed(Feeds.Links).Reflects(Feeds.Links);
        api.MapFeed(Feeds.Paths).Reflects(Feeds.Paths);
    }
}
