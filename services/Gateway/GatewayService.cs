using System.Net.Mime;
using Aiem.EventStore;
using Aiem.EventStore.Events;
using Aiem.EventStore.MartenTables;
using Aiem.EventStore.Projections;
using Aiem.Gateway.Auditing;
using Aiem.Gateway.Callers;
using Aiem.Gateway.Keys;
using Aiem.Gateway.Routing;
using Aiem.Gateway.Webhooks;
using Aiem.ServiceDefaults.Calls;
using Aiem.ServiceDefaults.Diagnostics;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Aiem.Gateway;

public sealed class GatewayService : EventSourcedService
{
    public override string Name => ServiceNames.Gateway;

    public override IReadOnlyList<FeedDefinition> OwnFeeds { get; } =
    [
        new(KeyRing.Feed, [typeof(KeyIssued), typeof(KeyRevoked)], Published: false),
        new(StoredWebhook.Feed, [typeof(WebhookAdded), typeof(WebhookEnded)], Published: false),
    ];

    public override IReadOnlyList<IStreamProjection> Projections => [new AccessKeyProjection(), new StoredWebhookProjection()];

    public override IReadOnlyList<DocumentIndex> Indexes => StoredDelivery.Indexes;

    public override void ConfigureStore(StoreOptions store)
    {
        store.Schema.For<WebhookSecret>().DocumentAlias("webhook_secret");
        store.Schema.For<WebhookCursor>().DocumentAlias("webhook_cursor");
        StoredDelivery.Register(store);
    }

    public override void AddServices(IServiceCollection services, ServiceSettings settings)
    {
        services
            .AddSingleton<KeyRing>()
            .AddSingleton(new Tokens(TokenSettings.From(settings)))
            .AddSingleton<RestoreGate>()
            .AddSingleton<DeliveryEnqueuer>()
            .AddSingleton<WebhookSender>()
            .AddHostedService<WebhookDispatcher>()
            .AddRateLimits(settings)
            .AddServiceClient(settings, Name, Proxy.Services)
            .AddProxy(settings);
        foreach (var service in Proxy.Services)
        {
            services.AddReadiness(service, (provider, cancel) => HealthOfAsync(service, provider, cancel), isAboutPeer: true);
        }
    }

    public override Task PrepareAsync(IServiceProvider services, CancellationToken cancel)
    {
        var adminKey = services.GetRequiredService<ServiceSettings>().Secret("AdminKey");
        return services.GetRequiredService<KeyRing>().SetAdministratorKeyAsync(adminKey, cancel);
    }

    public override void Admit(WebApplication app)
    {
        app.UseDashboard();
        app.UseCredentials();
        app.UseRateLimiter();
    }

    public override string? StreamOf(FeedEvent happened) =>
        happened switch
        {
            KeyIssued issued => issued.Id ?? KeyRing.Administrator,
            KeyRevoked revoked => revoked.Id,
            WebhookAdded added => added.Id,
            _ => ((WebhookEnded)happened).Id,
        };

    public override void MapRoutes(RouteGroupBuilder api)
    {
        api.MapGet("/openapi.json", GetOpenApi).Named("getOpenApi", "This document.").WithTags("platform").Needs(Access.Anyone);
        Authentication.Map(api);
        KeyRoutes.Map(api.MapGroup("/keys").WithTags("access").Needs(Access.Administer));
        WebhookRoutes.Map(api.MapGroup("/webhooks").WithTags("webhooks").Needs(Access.Administer));
        CheckChains.Map(api);
        ExportArchive.Map(api);
        RestoreArchive.Map(api);
        api.MapProxy();
    }

    private static IResult GetOpenApi() =>
        Results.Stream(typeof(GatewayService).Assembly.GetManifestResourceStream("openapi.json")!, MediaTypeNames.Application.Json);

    private static async Task<HealthStatus> HealthOfAsync(string service, IServiceProvider provider, CancellationToken cancel)
    {
        var answer = await provider.GetRequiredService<ServiceClient>().HealthAsync(service, cancel);
        return Enum.Parse<HealthStatus>(answer.Status);
    }
}
