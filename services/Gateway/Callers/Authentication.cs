using System.Net.Http.Headers;
using Aiem.Gateway.Keys;

namespace Aiem.Gateway.Callers;

public static class Authentication
{
    private const string Scheme = "Bearer";

    /// <summary>Lets a call go on only with a valid key or token, and only for as long as that stays valid.</summary>
    public static void UseCredentials(this WebApplication app)
    {
        var ring = app.Services.GetRequiredService<KeyRing>();
        var tokens = app.Services.GetRequiredService<Tokens>();
        app.Use(
            async (http, next) =>
            {
                http.Response.Headers.WWWAuthenticate = Scheme;
                var offered = Offered(http.Request)
                    ?? throw Unauthorized($"The call needs a key, in the header Authorization: {Scheme} KEY.");
                var credential = await ring.FindAsync(offered, http.RequestAborted)
                    ?? await tokens.FindAsync(offered, http.RequestAborted)
                    ?? throw Unauthorized("The key is not valid.");
                http.Response.Headers.WWWAuthenticate = default;
                http.Features.Set(credential);
                http.Features.Set(credential.Caller);

                // An administrator who revokes the very key in use still gets the answer.
                await (HttpMethods.IsDelete(http.Request.Method) ? next(http) : WhileValidAsync(http, credential, next));
            }
        );
    }

    public static RefusalException Unauthorized(string detail) => new(StatusCodes.Status401Unauthorized, detail);

    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/me", (HttpContext http) =>
            {
                var (name, role, licensee) = Caller.Of(http);
                return new Identity
                {
                    Name = name,
                    Role = role!.Value,
                    Licensee = licensee,
                };
            })
            .Named("getCaller", "Who the key or the token belongs to.")
            .WithTags("access")
            .Needs(Access.Anyone);

    private static string? Offered(HttpRequest request) =>
        AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header)
        && header.Scheme.Equals(Scheme, StringComparison.OrdinalIgnoreCase)
            ? header.Parameter
            : null;

    /// <summary>A live feed, a hold or a waiting grant must not outlast its key.</summary>
    private static async Task WhileValidAsync(HttpContext http, Credential credential, RequestDelegate next)
    {
        using var answered = new CancellationTokenSource();
        var call = next(http);
        var ended = credential.WaitForEndAsync(answered.Token);
        if (await Task.WhenAny(call, ended) != call)
        {
            http.Abort();
        }

        await answered.CancelAsync();
        await ended.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await call;
    }
}
