using Aiem.InterferenceEngine.Alerts;
using Aiem.InterferenceEngine.Judging;
using Aiem.InterferenceEngine.Rules;
using Aiem.ServiceDefaults.Messaging;
using JasperFx.Events.Projections;
using MassTransit;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Aiem.InterferenceEngine;

public sealed class InterferenceEngineService : ServiceDefinition
{
    private const string VictimIndex = "aiem_alerts_by_victim";

    public override string Name => ServiceNames.Engine;

    public override IReadOnlyList<FeedDefinition> OwnFeeds { get; } =
    [
        new(Feeds.Rules, [typeof(RulesChanged)]),
        new(Feeds.Alerts, [typeof(InterferenceDetected), typeof(InterferenceChanged), typeof(InterferenceCleared)]),
        new("restatements", [typeof(AlertRestated)], Published: false),
    ];

    public override IReadOnlyDictionary<string, string> Indexes { get; } =
        new Dictionary<string, string> { [VictimIndex] = "mt_doc_alert (id collate \"C\")" };

    public override Action<IReceiveEndpointConfigurator, IServiceProvider> Subscribe =>
        (endpoint, provider) => provider.GetRequiredService<EngineInputs>().Subscribe(endpoint);

    public override void ConfigureStore(StoreOptions store)
    {
        store.Schema.For<OpenAlert>().DocumentAlias("alert").IgnoreIndex(VictimIndex);
        store.Schema.For<EngineProgress>().DocumentAlias("progress");
        store.Projections.Add(new OpenAlertProjection(), ProjectionLifecycle.Inline);
    }

    public override void AddServices(IServiceCollection services, ServiceSettings settings) =>
        services
            .AddPeers(settings, Name, ServiceNames.Registry, ServiceNames.Catalog)
            .AddSingleton<EngineInputs>()
            .AddSingleton<EngineView>()
            .AddHostedService<Engine>()
            .AddReadiness("analysis", (provider, _) =>
                Task.FromResult(provider.GetRequiredService<EngineView>().IsCurrent ? HealthStatus.Healthy : HealthStatus.Unhealthy)
            );

    public override void MapRoutes(RouteGroupBuilder api)
    {
        RuleRoutes.Map(api);
        api.MapFeed(Feeds.Rules).Reflects(Feeds.Rules);

        var results = api.MapGroup("")
            .Reflects([Feeds.Alerts, Feeds.Links, Feeds.Patterns, Feeds.Rules], (http, cancel) =>
                http.RequestServices.GetRequiredService<EngineView>().ReflectedAsync(cancel)
            );
        ReadAlerts.Map(results);
        results.MapFeed(Feeds.Alerts);
    }
}
