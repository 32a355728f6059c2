using Yarp.ReverseProxy.Configuration;
using Yarp.ReverseProxy.Forwarder;
using Yarp.ReverseProxy.Transforms;

namespace Aiem.Gateway.Routing;

/// <summary>Hands each call to the service that owns its route, and vouches for the caller.</summary>
public static class Proxy
{
    private static readonly Dictionary<string, string[]> RoutesByService = new()
    {
        [ServiceNames.Registry] = ["links", "imports/links", "imports/preview", "map/links", "changes/links", "feeds/links", "feeds/paths"],
        [ServiceNames.Catalog] = ["patterns", "antennas", "imports/patterns", "changes/patterns", "feeds/patterns", "feeds/approvals"],
        [ServiceNames.Engine] =
        [
            "rules",
            "alerts",
            "not-evaluated",
            "engine",
            "studies",
            "designs",
            "terrain",
            "applications",
            "pattern-users",
            "map/alerts",
            "changes/rules",
            "changes/alerts",
            "feeds/rules",
            "feeds/terrain",
            "feeds/alerts",
            "feeds/acknowledgements",
        ],
        [ServiceNames.Planner] = ["plans", "channel-plans", "rankings", "feeds/plans"],
    };

    // A national import, or a read that waits for one, is silent for minutes.
    private static readonly TimeSpan IdleTimeout = TimeSpan.FromMinutes(30);

    public static IEnumerable<string> Services => RoutesByService.Keys;

    public static void AddProxy(this IServiceCollection services, ServiceSettings settings)
    {
        var secret = settings.ServiceSecret;
        services
            .AddReverseProxy()
            .LoadFromMemory(
                [.. RoutesByService.SelectMany(service => service.Value.Select(prefix => Route(service.Key, prefix)))],
                [.. Services.Select(service => Cluster(service, settings.AddressOf(service)))]
            )
            .AddTransforms(route =>
                route.AddRequestTransform(call =>
                {
                    VouchForCaller(call, secret);
                    EncodePath(call);
                    return ValueTask.CompletedTask;
                })
            );

        // YARP brings in data protection for session affinity, which is not used. At start it would write a key into the home folder.
        services.Remove(
            services.Single(service => !service.IsKeyedService && service.ImplementationType?.Name is "DataProtectionHostedService")
        );
    }

    public static void MapProxy(this RouteGroupBuilder api) =>
        api.MapReverseProxy(pipeline => pipeline.Use(ForwardAsync)).Needs(Access.LeftToTheService);

    private static async Task ForwardAsync(HttpContext http, RequestDelegate next)
    {
        http.RequestServices.GetRequiredService<RestoreGate>().Admit(http.Request);
        await next(http);
        if (http.GetForwarderErrorFeature() is not { } failure || http.Response.HasStarted)
        {
            return;
        }

        // A body that is too large or cut short is the caller's fault, not the service's.
        if (failure.Exception?.GetBaseException() is BadHttpRequestException badRequest)
        {
            throw badRequest;
        }

        throw RefusalException.Unavailable($"The {http.GetRouteModel().Config.ClusterId} service did not answer. Try again.");
    }

    private static RouteConfig Route(string service, string prefix) =>
        new()
        {
            RouteId = prefix,
            ClusterId = service,
            Match = new() { Path = $"/{prefix}/{{**rest}}" },
            MaxRequestBodySize = prefix.StartsWith("imports/", StringComparison.Ordinal) ? RequestFiles.MaxImportBytes : null,
        };

    private static ClusterConfig Cluster(string service, Uri address) =>
        new()
        {
            ClusterId = service,
            Destinations = new Dictionary<string, DestinationConfig> { [service] = new() { Address = address.ToString() } },
            HttpRequest = new ForwarderRequestConfig { ActivityTimeout = IdleTimeout },
        };

    private static void VouchForCaller(RequestTransformContext call, string secret)
    {
        var headers = call.ProxyRequest.Headers;
        headers.Authorization = null;
        foreach (var name in call.HttpContext.Request.Headers.Keys)
        {
            if (name.StartsWith(Caller.HeaderPrefix, StringComparison.OrdinalIgnoreCase))
            {
                RequestTransform.RemoveHeader(call, name);
            }
        }

        var caller = Caller.Of(call.HttpContext);
        headers.Add(Caller.SecretHeader, secret);
        headers.Add(Caller.NameHeader, Uri.EscapeDataString(caller.Name));
        headers.Add(Caller.RoleHeader, AiemJson.NameOf(caller.Role!.Value));
        headers.Add(Caller.LicenseeHeader, Uri.EscapeDataString(caller.Licensee ?? ""));
    }

    /// <summary>The path has been decoded once, and YARP would not encode a percent sign again: the link "%41" would become "A".</summary>
    private static void EncodePath(RequestTransformContext call)
    {
        var path = string.Join('/', call.Path.Value!.Split('/').Select(Uri.EscapeDataString));
        call.ProxyRequest.RequestUri = new Uri(call.DestinationPrefix.TrimEnd('/') + path + call.Query.QueryString);
    }
}
