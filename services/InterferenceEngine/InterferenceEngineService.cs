using Aiem.EventStore;
using Aiem.EventStore.Events;
using Aiem.EventStore.MartenTables;
using Aiem.EventStore.Projections;
using Aiem.EventStore.Subscriptions;
using Aiem.InterferenceEngine.Alerts;
using Aiem.InterferenceEngine.Analysis;
using Aiem.InterferenceEngine.Applications;
using Aiem.InterferenceEngine.Explanations;
using Aiem.InterferenceEngine.Inputs;
using Aiem.InterferenceEngine.Partitions;
using Aiem.InterferenceEngine.Rules;
using Aiem.InterferenceEngine.Snapshots;
using Aiem.InterferenceEngine.Studies;
using Aiem.InterferenceEngine.Terrain;
using Aiem.ServiceDefaults.Calls;
using Aiem.ServiceDefaults.Diagnostics;
using MassTransit;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Aiem.InterferenceEngine;

public sealed class InterferenceEngineService : EventSourcedService
{
    public override string Name => ServiceNames.Engine;

    public override IReadOnlyList<FeedDefinition> OwnFeeds { get; } =
    [
        new(Feeds.Rules, [typeof(RulesChanged)]),
        new(Feeds.Terrain, [typeof(TerrainChanged)]),
        new(Feeds.Alerts, [typeof(InterferenceDetected), typeof(InterferenceChanged), typeof(InterferenceCleared)]),
        new("restatements", [typeof(AlertRestated), typeof(NotEvaluatedCounted)], Published: false),
        // It must be last. A transaction's events enter their streams in the order of the feeds, and an alert must be raised
        // before it is acknowledged.
        new(Feeds.Acknowledgements, [typeof(AlertAcknowledged)]),
    ];

    public override IReadOnlyList<DocumentIndex> Indexes => [DocumentIndex.ById("aiem_alerts_by_victim", "alert")];

    public override Action<IReceiveEndpointConfigurator, IServiceProvider> Subscribe =>
        (endpoint, provider) => provider.GetRequiredService<EngineInputs>().Subscribe(endpoint);

    public override IReadOnlyList<IStreamProjection> Projections => [new OpenAlertProjection(), new NotEvaluatedCountProjection()];

    public override void ConfigureStore(StoreOptions store) => store.Schema.For<EngineProgress>().DocumentAlias("progress");

    public override void AddServices(IServiceCollection services, ServiceSettings settings) =>
        services
            .AddSingleton(PartitionPlan.From(settings))
            .AddServiceClient(settings, Name, [ServiceNames.Registry, ServiceNames.Catalog, .. PartitionPlan.From(settings).Partitions])
            .AddSingleton(TerrainSetting.From(settings))
            .AddSingleton<EngineTerrain>()
            .AddSingleton<EngineInputs>()
            .AddSingleton<EngineView>()
            .AddSingleton<EngineHolds>()
            .AddSingleton<LatestRegisterReader>()
            .AddSingleton<ApprovalsCache>()
            .AddHostedService<AnalysisLoop>()
            .AddReadiness("analysis", CheckAnalysisAsync);

    public override void OnRestoring(JournalTransaction transaction, ArchiveManifest archive) =>
        transaction.Session.Store(EngineProgress.AwaitingRestoreOf(archive));

    public override string? StreamOf(FeedEvent happened) =>
        happened switch
        {
            AlertEvent alert => alert.Victim,
            RulesChanged => RuleRoutes.Stream,
            TerrainChanged => TerrainFeedWriter.Stream,
            _ => NotEvaluatedCount.Stream,
        };

    public override void MapRoutes(RouteGroupBuilder api)
    {
        RuleRoutes.Map(api);
        EngineHolds.Map(api);
        ReadInputPositions.Map(api);
        ExamineGrant.Map(api);
        AcknowledgeAlert.Map(api);
        api.MapFeed(Feeds.Rules).Reflects(Feeds.Rules);
        api.MapFeed(Feeds.Terrain).Reflects(Feeds.Terrain);
        api.MapFeed(Feeds.Acknowledgements).Reflects(Feeds.Acknowledgements).Needs(Access.WatchAlerts);

        var results = api.MapGroup("")
            .Reflects([Feeds.Alerts, Feeds.Links, Feeds.Paths, Feeds.Patterns, Feeds.Rules, Feeds.Acknowledgements], (http, cancel) =>
                http.RequestServices.GetRequiredService<EngineView>().ReflectedAsync(cancel)
            );
        ReadAlerts.Map(results);
        ReadMapAlerts.Map(results);
        ExplainReceiver.Map(results);
        ReadApplications.Map(results);
        RunStudy.Map(results);
        DesignHop.Map(results);
        AdviseAntennas.Map(results);
        ReadTerrain.Map(results);
        results.MapChanges("alerts", OpenAlert.Events, OpenAlert.LeftBy);
        results.MapFeed(Feeds.Alerts).Needs(Access.WatchAlerts);
    }

    private static Task<HealthStatus> CheckAnalysisAsync(IServiceProvider provider, CancellationToken cancel)
    {
        var view = provider.GetRequiredService<EngineView>();
        return Task.FromResult(view.IsCurrent ? HealthStatus.Healthy : HealthStatus.Unhealthy);
    }
}
