using Aiem.LinkRegistry.Certificates;
using Aiem.LinkRegistry.Filing;
using Aiem.LinkRegistry.Importing;
using Aiem.LinkRegistry.Licensing;
using Aiem.LinkRegistry.Reading;
using Aiem.ServiceDefaults.Messaging;

namespace Aiem.LinkRegistry;

public sealed class LinkRegistryService : ServiceDefinition
{
    public override string Name => ServiceNames.Registry;

    public override IReadOnlyList<FeedDefinition> OwnFeeds { get; } =
    [new(Feeds.Links, StoredLink.Events), new(Feeds.Paths, [typeof(UnusablePathsChanged)])];

    public override IReadOnlyDictionary<string, string> Indexes { get; } =
        new Dictionary<string, string>
        {
            ["aiem_links_by_id"] = "mt_doc_link (id collate \"C\")",
            ["aiem_links_by_call_sign"] = $"mt_doc_link (({LicenceUpdate.CallSignSql}))",
            ["aiem_links_by_expiry"] = $"mt_doc_link (({Expiry.DueSql})) where {Expiry.DueSql} is not null",
        };

    public override IReadOnlyList<IStreamProjection> Projections => [new StoredLinkProjection(), new UnusablePathsProjection()];

    public override void AddServices(IServiceCollection services, ServiceSettings settings) =>
        services
            // Without the engine's address, the registry does all but grant.
            .AddPeers(settings, Name, settings.Text(Examinations.Setting) is null ? [] : [ServiceNames.Engine])
            .AddSingleton<Examinations>()
            .AddHostedService<Expiry>();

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
