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
        app.Use((http, next) => AuthenticateAsync(http, next, ring, tokens));
    }

    public static RefusalException Unauthorized(string detail) => new(StatusCodes.Status401Unauthorized, detail);

    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/me", GetCaller).Named("getCaller", "Who the key or the token belongs to.").WithTags("access").Needs(Access.Anyone);

    private static Identity GetCaller(HttpContext http)
    {
        var caller = Caller.Of(http);
        return new()
        {
            Name = caller.Name,
            Role = caller.Role!.Value,
            Licensee = caller.Licensee,
        };
    }

    private static async Task AuthenticateAsync(HttpContext http, RequestDelegate next, KeyRing ring, Tokens tokens)
    {
        // The header is for a refusal, and is removed once the caller is known.
        http.Response.Headers.WWWAuthenticate = Scheme;
        var credential = await FindCredentialAsync(http, ring, tokens);
        http.Response.Headers.WWWAuthenticate = default;
        http.Features.Set(credential);
        http.Features.Set(credential.Caller);

        if (HttpMethods.IsDelete(http.Request.Method))
        {
            // An administrator who revokes the very key in use still gets the answer.
            await next(http);
        }
        else
        {
            await WhileValidAsync(http, credential, next);
        }
    }

    private static async ValueTask<Credential> FindCredentialAsync(HttpContext http, KeyRing ring, Tokens tokens)
    {
        var offered = BearerOf(http.Request) ?? throw Unauthorized($"The call needs a key, in the header Authorization: {Scheme} KEY.");
        if (await ring.FindAsync(offered, http.RequestAborted) is { } key)
        {
            var caller = new Caller(key.Name, key.Role, key.Licensee);
            return new($"key {key.Id}", caller, cancel => ring.WaitForRevocationAsync(key, cancel));
        }

        return await tokens.FindAsync(offered, http.RequestAborted) ?? throw Unauthorized("The key is not valid.");
    }

    private static string? BearerOf(HttpRequest request)
    {
        if (!AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header))
        {
            return null;
        }

        return header.Scheme.Equals(Scheme, StringComparison.OrdinalIgnoreCase) ? header.Parameter : null;
    }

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
