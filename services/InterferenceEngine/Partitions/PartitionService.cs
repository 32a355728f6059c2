using Aiem.InterferenceEngine.Terrain;
using Aiem.ServiceDefaults.Calls;
using Aiem.ServiceDefaults.Hosting;
using MassTransit;

namespace Aiem.InterferenceEngine.Partitions;

/// <summary>
/// A further process of the engine, which only computes. It has no store, so it can be added, removed or lost at any time.
/// </summary>
public sealed class PartitionService(int number) : ServiceDefinition
{
    // The queue of a partition that was taken away must not fill the broker.
    private static readonly TimeSpan UnusedQueueExpiration = TimeSpan.FromHours(1);

    public override string Name => NameOf(number);

    public override Action<IReceiveEndpointConfigurator, IServiceProvider> Subscribe =>
        (endpoint, provider) =>
        {
            if (endpoint is IRabbitMqReceiveEndpointConfigurator rabbitMq)
            {
                rabbitMq.QueueExpiration = UnusedQueueExpiration;
            }

            provider.GetRequiredService<Partition>().Subscribe(endpoint);
        };

    public static string NameOf(int number) => $"{ServiceNames.Engine}-{number}";

    public override void AddServices(IServiceCollection services, ServiceSettings settings) =>
        services
            .AddServiceClient(settings, Name, ServiceNames.Registry, ServiceNames.Catalog)
            .AddSingleton(TerrainSetting.From(settings))
            .AddSingleton<EngineTerrain>()
            .AddSingleton<Partition>();

    /// <summary>The work goes on if the caller gives up, so that a repeat of the call finds it done.</summary>
    public override void MapRoutes(RouteGroupBuilder api) =>
        api.MapPost(AdvanceRequest.Route, (AdvanceRequest request, Partition partition, IHostApplicationLifetime lifetime) =>
            partition.AdvanceAsync(request, lifetime.ApplicationStopping)
        );
}
