using System.Buffers.Text;
using System.Text.Json;
using Aiem.Input.Text;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Aiem.Gateway.Callers;

/// <summary>Accepts the signed tokens of an OpenID Connect provider, whose keys it finds by discovery.</summary>
public sealed class Tokens(TokenSettings? settings)
{
    private static readonly TimeSpan ClockSkew = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan MaxCallDuration = TimeSpan.FromDays(30);

    private readonly JsonWebTokenHandler handler = new();
    private readonly ConfigurationManager<OpenIdConnectConfiguration>? provider = settings is null ? null : Discover(settings.Authority);

    /// <summary>Null if no provider is set, or if this is no token at all.</summary>
    public async Task<Credential?> FindAsync(string offered, CancellationToken cancel)
    {
        if (settings is null || provider is null || !handler.CanReadToken(offered))
        {
            return null;
        }

        try
        {
            await provider.GetConfigurationAsync(cancel);
        }
        catch (InvalidOperationException)
        {
            throw RefusalException.Unavailable("The identity provider did not answer, so the token cannot be checked. Try again.");
        }

        var result = await handler.ValidateTokenAsync(
            offered,
            new()
            {
                ConfigurationManager = provider,
                ValidAudience = settings.Audience,
                ClockSkew = ClockSkew,
            }
        );
        if (!result.IsValid || result.SecurityToken is not JsonWebToken { Subject.Length: > 0 } token)
        {
            throw Authentication.Unauthorized($"The token is not valid: {WhyNot(result.Exception)}.");
        }

        var remaining = token.ValidTo - DateTime.UtcNow + ClockSkew;
        var lifetime = TimeSpan.FromTicks(Math.Clamp(remaining.Ticks, 0, MaxCallDuration.Ticks));
        return new($"token {token.Subject}", CallerOf(token, settings), answered => Task.Delay(lifetime, answered));
    }

    private static ConfigurationManager<OpenIdConnectConfiguration> Discover(Uri authority)
    {
        var http = new HttpClient(new SocketsHttpHandler { UseProxy = !authority.IsLoopback }) { Timeout = TimeSpan.FromSeconds(10) };
        return new(
            $"{authority.AbsoluteUri.TrimEnd('/')}/.well-known/openid-configuration",
            new OpenIdConnectConfigurationRetriever(),
            new HttpDocumentRetriever(http) { RequireHttps = !authority.IsLoopback }
        );
    }

    private static Caller CallerOf(JsonWebToken token, TokenSettings settings)
    {
        var claims = JsonElement.Parse(Base64Url.DecodeFromChars(token.EncodedPayload));

        // The roles are declared from the least to the greatest.
        var role = Texts(claims, settings.RoleClaim).Select(AiemJson.Parse<Role>).Max()
            ?? throw RefusalException.Forbidden($"The token's claim {settings.RoleClaim} names no role of AIEM.");
        var name = Texts(claims, settings.NameClaim).FirstOrDefault() ?? PlainText.OneLine(token.Subject);
        if (role is not Role.Applicant)
        {
            return new(name, role, Licensee: null);
        }

        var licensees = Texts(claims, settings.LicenseeClaim);
        if (licensees.Count != 1)
        {
            throw RefusalException.Forbidden($"An applicant's token needs one licensee in its claim {settings.LicenseeClaim}.");
        }

        return new(name, role, licensees[0]);
    }

    /// <summary>A claim's text, or its list of them. A name may itself hold dots, as addresses do, so the whole is tried first.</summary>
    private static List<string> Texts(JsonElement claims, string path)
    {
        if (claims.ValueKind is not JsonValueKind.Object)
        {
            return [];
        }

        if (claims.TryGetProperty(path, out var claim))
        {
            return Texts(claim.ValueKind is JsonValueKind.Array ? claim.EnumerateArray() : [claim]);
        }

        var dot = path.IndexOf('.');
        if (dot >= 0 && claims.TryGetProperty(path[..dot], out var inner))
        {
            return Texts(inner, path[(dot + 1)..]);
        }

        return [];
    }

    private static List<string> Texts(IEnumerable<JsonElement> values) =>
        [
            .. values
                .Where(value => value.ValueKind is JsonValueKind.String)
                .Select(value => PlainText.OneLine(value.GetString()!).Trim())
                .Where(text => text.Length > 0),
        ];

    /// <summary>In words of our own, since the library's messages quote parts of the token.</summary>
    private static string WhyNot(Exception? error) =>
        error switch
        {
            null => "it names no subject",
            SecurityTokenExpiredException => "it has expired",
            SecurityTokenNotYetValidException or SecurityTokenNoExpirationException => "it is not in its time, or has no end",
            SecurityTokenInvalidAudienceException => "it is meant for another audience",
            SecurityTokenInvalidIssuerException => "it comes from another issuer",
            _ => "it is not signed by the provider",
        };
}
