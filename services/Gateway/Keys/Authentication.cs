using System.Net.Http.Headers;

namespace Aiem.Gateway.Keys;

public static class Authentication
{
    private const string Scheme = "Bearer";

    /// <summary>Lets a call go on only with a valid key, which it leaves among the request's features.</summary>
    public static void UseAccessKeys(this WebApplication app)
    {
        var ring = app.Services.GetRequiredService<KeyRing>();
        app.Use(
            async (http, next) =>
            {
                var offered =
                    AuthenticationHeaderValue.TryParse(http.Request.Headers.Authorization, out var header)
                    && header.Scheme.Equals(Scheme, StringComparison.OrdinalIgnoreCase)
                        ? header.Parameter
                        : null;
                if (offered is null || await ring.FindAsync(offered, http.RequestAborted) is not { } key)
                {
                    http.Response.Headers.WWWAuthenticate = Scheme;
                    throw new RefusalException(
                        StatusCodes.Status401Unauthorized,
                        offered is null ? $"The call needs a key, in the header Authorization: {Scheme} KEY." : "The key is not valid."
                    );
                }

                http.Features.Set(key);
                await next(http);
            }
        );
    }
}
