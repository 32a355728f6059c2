namespace Aiem.ServiceDefaults.Http;

public static class RouteAccess
{
    /// <summary>A route's own access wins over its group's.</summary>
    public static TBuilder Needs<TBuilder>(this TBuilder routes, Access access)
        where TBuilder : IEndpointConventionBuilder => routes.WithMetadata(access);

    /// <summary>It runs before a parameter or a body is read, so 403 comes before 400 and 409.</summary>
    internal static void UseRouteAccess(this WebApplication app) =>
        app.Use(
            (http, next) =>
            {
                if (http.GetEndpoint() is RouteEndpoint route && Caller.Of(http).Role is { } role)
                {
                    var access = route.Metadata.GetMetadata<Access>() ?? new Access(Roles: []);
                    access.Check(role);
                }

                return next(http);
            }
        );
}
