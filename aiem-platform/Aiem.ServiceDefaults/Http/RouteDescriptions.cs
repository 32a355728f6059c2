using System.Net.Mime;

namespace Aiem.ServiceDefaults.Http;

/// <summary>What a route says of itself. The committed OpenAPI document is generated from this.</summary>
public static class RouteDescriptions
{
    public static RouteHandlerBuilder Named(this RouteHandlerBuilder route, string operation, string summary) =>
        route.WithName(operation).WithSummary(summary);

    public static RouteHandlerBuilder AcceptsJson<T>(this RouteHandlerBuilder route)
        where T : notnull => route.Accepts<T>(MediaTypeNames.Application.Json);

    /// <summary>The refusals that are the route's own, beside the 400, 401 and 503 that any can give.</summary>
    public static RouteHandlerBuilder Refuses(this RouteHandlerBuilder route, params ReadOnlySpan<int> statuses)
    {
        foreach (var status in statuses)
        {
            route.Produces<ProblemAnswer>(status, ProblemAnswer.MediaType);
        }

        return route;
    }
}
