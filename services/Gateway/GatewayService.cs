using System.Net.Mime;
using Aiem.Gateway.Keys;
using Aiem.Gateway.Routing;
using Aiem.ServiceDefaults.Messaging;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Aiem.Gateway;

public sealed class GatewayService : ServiceDefinition
{
    public override string Name => ServiceNames.Gateway;

    public override IReadOnlyList<FeedDefinition> OwnFeeds { get; } = [new(KeyRing.Feed, [typeof(KeyIssued)], Published: false)];

    public override IReadOnlyList<IStreamProjection> Projections => [new AccessKeyProjection()];

    public override void AddServices(IServiceCollection services, ServiceSettings settings)
    {
        services.AddSingleton<KeyRing>().AddPeers(settings, Name, Proxy.Services).AddProxy(settings);
        foreach (var service in Proxy.Services)
        {
            services.AddReadiness(service, async (provider, cancel) =>
            {
                using var answer = await provider.GetRequiredService<Peers>().GetAsync(service, Health.ReadyRoute, cancel);
                return Enum.Parse<HealthStatus>((await answer.Content.ReadFromJsonAsync<HealthAnswer>(AiemJson.Options, cancel))!.Status);
            });
        }
    }

    public override Task PrepareAsync(IServiceProvider services, CancellationToken cancel) =>
        services
            .GetRequiredService<KeyRing>()
            .SetAdministratorKeyAsync(services.GetRequiredService<ServiceSettings>().Secret("AdminKey"), cancel);

    public override void Admit(WebApplication app) => app.UseAccessKeys();

    public override void MapRoutes(RouteGroupBuilder api)
    {
        api.MapGet("/openapi.json", () =>
                Results.Stream(typeof(GatewayService).Assembly.GetManifestResourceStream("openapi.json")!, MediaTypeNames.Application.Json)
            )
            .Named("getOpenApi", "This document.")
            .WithTags("platform");
        api.MapProxy();
    }
}
