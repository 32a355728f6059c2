using Aiem.LinkRegistry.Filing;
using Aiem.LinkRegistry.Importing;
using Aiem.LinkRegistry.Licensing;
using Aiem.LinkRegistry.Reading;
using JasperFx.Events.Projections;

namespace Aiem.LinkRegistry;

public sealed class LinkRegistryService : ServiceDefinition
{
    private const string IdIndex = "aiem_links_by_id";

    public override string Name => ServiceNames.Registry;

    public override IReadOnlyList<FeedDefinition> OwnFeeds { get; } = [new(Feeds.Links, [typeof(LinkAdded), typeof(LinkChanged)])];

    public override IReadOnlyDictionary<string, string> Indexes { get; } =
        new Dictionary<string, string> { [IdIndex] = "mt_doc_link (id collate \"C\")" };

    public override void ConfigureStore(StoreOptions store)
    {
        store.Schema.For<StoredLink>().DocumentAlias("link").IgnoreIndex(IdIndex);
        store.Projections.Add(new StoredLinkProjection(), ProjectionLifecycle.Inline);
    }

    public override void MapRoutes(RouteGroupBuilder api)
    {
        var links = api.MapGroup("/links").WithTags("links");
        AddLink.Map(links);
        ChangeLink.Map(links);
        CloseLink.Map(links);
        ReadLinks.Map(links);
        ImportLinks.Map(api);
        api.MapFeed(Feeds.Links).Reflects(Feeds.Links);
    }
}
