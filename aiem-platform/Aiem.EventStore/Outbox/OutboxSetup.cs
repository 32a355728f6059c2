using Aiem.ServiceDefaults.Diagnostics;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Aiem.EventStore.Outbox;

internal static class OutboxSetup
{
    public static void AddOutbox(this IServiceCollection services) =>
        services
            .AddSingleton<OutboxPublisher>()
            .AddHostedService(provider => provider.GetRequiredService<OutboxPublisher>())
            .AddReadiness("relay", (provider, _) =>
                Task.FromResult(provider.GetRequiredService<OutboxPublisher>().IsStopped ? HealthStatus.Degraded : HealthStatus.Healthy)
            );
}
