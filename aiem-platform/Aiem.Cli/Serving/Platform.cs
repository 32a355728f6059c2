using Aiem.Cli.LocalResources;
using Aiem.EventStore;
using Aiem.Gateway;
using Aiem.InterferenceEngine;
using Aiem.LinkRegistry;
using Aiem.PatternCatalog;
using Aiem.Planner;
using Aiem.ServiceDefaults.Diagnostics;
using Aiem.ServiceDefaults.Hosting;
using Aiem.ServiceDefaults.Messaging;
using Aiem.ServiceDefaults.Settings;
using MassTransit;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Aiem.Cli.Serving;

/// <summary>Every service in one process, each with its own container and store, and the gateway in front: the same as the distributed system, but on loopback.</summary>
internal sealed class Platform : IAsyncDisposable
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ReadinessPollInterval = TimeSpan.FromMilliseconds(50);

    private readonly Dictionary<string, ReservedPort> ports;
    private readonly IBusControl? sharedBus;
    private readonly Uri? broker;
    private readonly WebApplication[] apps;
    private volatile bool ready;

    /// <param name="broker">Null for a bus in memory.</param>
    public Platform(ReservedPort gatewayPort, string postgres, Uri? broker, string adminKey, string? terrainFolder)
    {
        this.broker = broker;
        sharedBus = broker is null ? BusSetup.CreateInMemory() : null;
        ports = Services.ToDictionary(
            service => service.Name,
            service => service is GatewayService ? gatewayPort : ReservedPort.OnLoopback()
        );
        var settings = new Dictionary<string, string?>
        {
            ["Aiem:Postgres"] = postgres,
            ["Aiem:RabbitMq"] = broker?.OriginalString,
            ["Aiem:ServiceSecret"] = DataFolder.NewSecret(),
            ["Aiem:AdminKey"] = adminKey,
        };
        foreach (var (name, port) in ports)
        {
            settings[$"Aiem:Services:{name}"] = port.Address.ToString();
        }

        if (terrainFolder is not null)
        {
            settings[$"Aiem:{TerrainSetting.Name}"] = terrainFolder;
        }

        apps = [.. Services.Select(service => Build(service, settings))];
    }

    /// <summary>In the order of their dependence: none needs one that comes after it in order to start.</summary>
    public static EventSourcedService[] Services { get; } =
    [new LinkRegistryService(), new PatternCatalogService(), new InterferenceEngineService(), new PlannerService(), new GatewayService()];

    public async Task StartAsync(CancellationToken cancel)
    {
        if (broker is null)
        {
            await sharedBus!.StartAsync(cancel);
        }
        else
        {
            await BusSetup.CheckRabbitMqAsync(broker, cancel);
        }

        await Task.WhenAll(apps.Select(app => Task.Run(() => ServiceHost.StartAsync(app, cancel), cancel)));
    }

    /// <summary>Lets /health/ready succeed, and returns when it does.</summary>
    public async Task BecomeReadyAsync(CancellationToken cancel)
    {
        ready = true;
        var health = apps[^1].Services.GetRequiredService<HealthCheckService>();
        while ((await health.CheckHealthAsync(cancel)).Status is HealthStatus.Unhealthy)
        {
            await Task.Delay(ReadinessPollInterval, cancel);
        }
    }

    public async ValueTask DisposeAsync()
    {
        // All are told first, which ends the live feeds that the gateway would otherwise wait for.
        foreach (var app in apps)
        {
            app.Lifetime.StopApplication();
        }

        using var timeout = new CancellationTokenSource(StopTimeout);
        await Task.WhenAll(apps.Select(app => app.StopAsync(timeout.Token))).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (sharedBus is not null)
        {
            await sharedBus.StopAsync(timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        foreach (var app in apps)
        {
            await app.DisposeAsync();
        }

        foreach (var port in ports.Values)
        {
            port.Dispose();
        }
    }

    private static IEnumerable<KeyValuePair<string, string?>> OptionalSettings() =>
        new ConfigurationBuilder()
            .AddEnvironmentVariables()
            .Build()
            .AsEnumerable()
            .Where(setting => setting.Key.Split(':', '_')[0] is "Aiem" or "Logging" or "OTEL");

    private WebApplication Build(ServiceDefinition service, Dictionary<string, string?> settings)
    {
        var builder = ServiceHost.CreateBuilder(args: null);
        // The optional settings come from the same variables as when the services run apart.
        builder.Configuration.AddInMemoryCollection(OptionalSettings()).AddInMemoryCollection(settings);
        builder.Services.AddSingleton<IHostLifetime, HostedLifetime>();
        ports[service.Name].HandTo(builder.WebHost);
        if (service is GatewayService)
        {
            builder.Services.AddReadiness("start", (_, _) => Task.FromResult(ready ? HealthStatus.Healthy : HealthStatus.Unhealthy));
        }

        return ServiceHost.Build(service, builder, sharedBus, process: service is GatewayService ? "aiem" : null);
    }

    /// <summary>Keeps each application from handling signals on its own, so that the database can be stopped last.</summary>
    private sealed class HostedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
