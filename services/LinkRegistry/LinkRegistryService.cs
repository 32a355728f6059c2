using Aiem.EventStore;
using Aiem.EventStore.Events;
using Aiem.EventStore.MartenTables;
using Aiem.EventStore.Projections;
using Aiem.EventStore.Subscriptions;
using Aiem.LinkRegistry.Certificates;
using Aiem.LinkRegistry.Filing;
using Aiem.LinkRegistry.Importing;
using Aiem.LinkRegistry.Licensing;
using Aiem.LinkRegistry.Links;
using Aiem.LinkRegistry.Reading;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.LinkRegistry;

public sealed class LinkRegistryService : EventSourcedService
{
    public override string Name => ServiceNames.Registry;

    public override IReadOnlyList<FeedDefinition> OwnFeeds { get; } =
    [new(Feeds.Links, StoredLink.Events), new(Feeds.Paths, [typeof(UnusablePathsChanged)])];

    public override IReadOnlyList<DocumentIndex> Indexes =>
        [
            DocumentIndex.ById("aiem_links_by_id", "link"),
            new("aiem_links_by_call_sign", "link", $"({LicenceUpdate.CallSignSql})"),
            new("aiem_links_by_expiry", "link", $"({Expiry.DueSql})", WhereSql: $"{Expiry.DueSql} is not null"),
        ];

    public override IReadOnlyList<IStreamProjection> Projections => [new StoredLinkProjection(), new UnusablePathsProjection()];

    public override void AddServices(IServiceCollection services, ServiceSettings settings)
    {
        // Without the engine's address, the registry does everything except grant.
        string[] peers = settings.Text(EngineClient.Setting) is null ? [] : [ServiceNames.Engine];
        services.AddServiceClient(settings, Name, peers).AddSingleton<EngineClient>().AddHostedService<Expiry>();
    }

    public override string? StreamOf(FeedEvent happened) =>
        happened is UnusablePathsChanged licence ? UnusablePaths.StreamOf(licence.CallSign) : StoredLink.LeftBy(happened).Id;

    public override void MapRoutes(RouteGroupBuilder api)
    {
        var links = api.MapGroup("/links").WithTags("links");
        AddLink.Map(links);
        ChangeLink.Map(links);
        GrantLink.Map(links);
        RenewLink.Map(links);
        CloseLink.Map(links);
        ReadLinks.Map(links);
        ReadHistory.Map(links);
        ReadCertificate.Map(links);
        api.MapChanges("links", StoredLink.Events, StoredLink.LeftBy).Reflects(Feeds.Links);
        ImportLinks.Map(api);
        PreviewImport.Map(api);
        ReadMapLinks.Map(api);
        RetuneLinks.Map(api);
        api.MapFeed(Feeds.Links).Reflects(Feeds.Links);
        api.MapFeed(Feeds.Paths).Reflects(Feeds.Paths);
    }
}
