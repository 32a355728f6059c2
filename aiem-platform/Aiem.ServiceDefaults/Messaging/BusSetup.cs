using System.Diagnostics.Metrics;
using Aiem.Input.Text;
using Aiem.ServiceDefaults.Settings;
using MassTransit;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Aiem.ServiceDefaults.Messaging;

public static class BusSetup
{
    /// <summary>
    /// The bus for a process that hosts every service. Each container's own in-memory bus would be a separate one,
    /// and nothing would cross.
    /// </summary>
    public static IBusControl CreateInMemory() => Bus.Factory.CreateUsingInMemory(_ => { });

    /// <summary>For a start that someone is watching: the bus itself would wait for a mistyped broker for ever.</summary>
    public static async Task CheckRabbitMqAsync(Uri broker, CancellationToken cancel)
    {
        var factory = new ConnectionFactory { Uri = broker, RequestedConnectionTimeout = TimeSpan.FromSeconds(10) };
        if (factory.VirtualHost.Length == 0)
        {
            // To RabbitMQ's client a lone slash is the virtual host with no name, whereas MassTransit takes it for the default one.
            factory.VirtualHost = ConnectionFactory.DefaultVHost;
        }

        try
        {
            await using var connection = await factory.CreateConnectionAsync(cancel);
        }
        catch (BrokerUnreachableException error)
        {
            var cause = PlainText.OneLine(error.GetBaseException().Message).TrimEnd('.');
            throw new StartupException(
                $"RabbitMQ at {factory.HostName}:{factory.Endpoint.Port} cannot be reached or used: {cause}.",
                error
            );
        }
    }

    internal static void AddBus(this IServiceCollection services, BusEndpoint own, ServiceSettings settings, IBus? sharedBus)
    {
        if (sharedBus is null)
        {
            AddRabbitMq(services, own, settings.RabbitMq);
        }
        else
        {
            services.AddSingleton(sharedBus).AddSingleton(own).AddHostedService<SharedBusEndpoint>();
        }
    }

    private static void AddRabbitMq(IServiceCollection services, BusEndpoint own, Uri broker) =>
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();

            // Writes succeed and feeds carry the events while the broker is away, so its absence must not take the service out.
            bus.ConfigureHealthCheckOptions(health =>
            {
                health.Name = "bus";
                health.MinimalFailureStatus = HealthStatus.Degraded;
            });
            bus.UsingRabbitMq(
                (provider, rabbit) =>
                {
                    rabbit.Host(broker);
                    if (own.Subscribe is not null)
                    {
                        rabbit.ReceiveEndpoint(own.Queue, endpoint => ConfigureEndpoint(endpoint, own, provider));
                    }
                }
            );
        });

    private static void ConfigureEndpoint(IReceiveEndpointConfigurator endpoint, BusEndpoint own, IServiceProvider provider)
    {
        // One at a time keeps the order, which saves reading the feed. Correctness does not depend on it.
        endpoint.ConcurrentMessageLimit = 1;
        endpoint.PrefetchCount = 64;
        endpoint.SetAsideUnreadable(provider.GetRequiredService<IMeterFactory>());
        own.Subscribe!(endpoint, provider);
    }

    private sealed class SharedBusEndpoint(IBus bus, BusEndpoint own, IServiceProvider provider) : IHostedService
    {
        private HostReceiveEndpointHandle? handle;

        public Task StartAsync(CancellationToken cancellationToken)
        {
            if (own.Subscribe is null)
            {
                return Task.CompletedTask;
            }

            handle = bus.ConnectReceiveEndpoint(own.Queue, endpoint => ConfigureEndpoint(endpoint, own, provider));
            return handle.Ready;
        }

        public Task StopAsync(CancellationToken cancellationToken) => handle?.StopAsync(cancellationToken) ?? Task.CompletedTask;
    }
}
