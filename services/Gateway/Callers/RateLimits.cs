using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http.Features;

namespace Aiem.Gateway.Callers;

/// <summary>Keeps one runaway client from starving the others. Each key, and each user of a token, has a bucket of its own.</summary>
public static class RateLimits
{
    public static IServiceCollection AddRateLimits(this IServiceCollection services, ServiceSettings settings)
    {
        var perSecond = settings.Number("RateLimit:PerSecond", defaultValue: 1000);
        var bucket = new TokenBucketRateLimiterOptions
        {
            TokenLimit = settings.Number("RateLimit:Burst", defaultValue: int.CreateSaturating(5L * perSecond)),
            TokensPerPeriod = perSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        };
        return services.AddRateLimiter(limits =>
        {
            limits.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(http =>
                RateLimitPartition.GetTokenBucketLimiter(http.Features.GetRequiredFeature<Credential>().Id, _ => bucket)
            );
            limits.OnRejected = (rejection, _) =>
            {
                rejection.HttpContext.Response.Headers.RetryAfter = "1";
                throw new RefusalException(
                    StatusCodes.Status429TooManyRequests,
                    $"This caller is over its rate of {perSecond} calls a second. Slow down."
                );
            };
        });
    }
}
