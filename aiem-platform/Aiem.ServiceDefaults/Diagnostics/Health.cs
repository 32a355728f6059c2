using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Aiem.ServiceDefaults.Diagnostics;

/// <summary>/health/live says that the process answers, and /health/ready that it can do its work. Neither needs a key.</summary>
public static class Health
{
    public const string LiveRoute = "/health/live";
    public const string ReadyRoute = "/health/ready";

    /// <summary>Like the ready route, but it ignores the other services. One of them going down must not take every gateway out of its load balancer.</summary>
    public const string ServingRoute = "/health/serving";

    private const string PeerTag = "peer";

    private static readonly TimeSpan CheckTimeout = TimeSpan.FromSeconds(5);

    public static void UseHealthRoutes(this WebApplication app)
    {
        app.UseHealthChecks(LiveRoute, new HealthCheckOptions { Predicate = _ => false, ResponseWriter = WriteAsync });
        app.UseHealthChecks(
            ServingRoute,
            new HealthCheckOptions { Predicate = check => !check.Tags.Contains(PeerTag), ResponseWriter = WriteAsync }
        );
        app.UseHealthChecks(ReadyRoute, new HealthCheckOptions { ResponseWriter = WriteAsync });
    }

    public static IServiceCollection AddReadiness(
        this IServiceCollection services,
        string name,
        Func<IServiceProvider, CancellationToken, Task<HealthStatus>> check,
        bool isAboutPeer = false
    )
    {
        string[] tags = isAboutPeer ? [PeerTag] : [];
        services.AddHealthChecks().Add(new(name, provider => new Check(provider, check), HealthStatus.Unhealthy, tags, CheckTimeout));
        return services;
    }

    /// <summary>Only names and states: an error's text could tell a stranger about the network behind.</summary>
    private static Task WriteAsync(HttpContext http, HealthReport report)
    {
        var checks = report.Entries.ToDictionary(entry => entry.Key, entry => entry.Value.Status.ToString());
        return http.Response.WriteAsJsonAsync(new HealthAnswer(report.Status.ToString(), checks));
    }

    private sealed class Check(IServiceProvider provider, Func<IServiceProvider, CancellationToken, Task<HealthStatus>> check)
        : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
            new(await check(provider, cancellationToken));
    }
}
