using Aiem.InterferenceEngine.Terrain;
using Aiem.ServiceDefaults.Calls;
using Aiem.ServiceDefaults.Hosting;
using MassTransit;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>A further process of the engine, which only computes. It has no store, so it can be added, removed or lost at any time.</summary>
public sealed class PartitionService(int number) : ServiceDefinition
{
    // The queue of a partition that was taken away must not fill the broker.
    private static readonly TimeSpan UnusedQueueLife = TimeSpan.FromHours(1);

    public override string Name => NameOf(number);

    public override Action<IReceiveEndpointConfigurator, IServiceProvider> Subscribe =>
        (endpoint, provider) =>
        {
            (endpoint as IRabbitMqReceiveEndpointConfigurator)?.QueueExpiration = UnusedQueueLife;
            provider.GetRequiredService<Partition>().Subscribe(endpoint);
        };

    public static string NameOf(int number) => $"{ServiceNames.Engine}-{number}";

    public override void AddServices(IServiceCollection services, ServiceSettings settings) =>
        services
            .AddServiceClient(settings, Name, ServiceNames.Registry, ServiceNames.Catalog)
            .AddSingleton(TerrainSetting.From(settings))
            .AddSingleton<EngineTerrain>()
            .AddSingleton<Partition>();

    public override void MapRoutes(RouteGroupBuilder api) =>
        api.MapPost(Advance.Route, (Advance order, Partition partition, IHostApplicationLifetime lifetime) =>
            partition.AdvanceAsync(order, lifetime.ApplicationStopping)
        );
}
