using System.Security.Cryptography;
using System.Text;
using Aiem.ServiceDefaults.Settings;
using Microsoft.AspNetCore.Http.Features;

namespace Aiem.ServiceDefaults.Http;

/// <summary>Who is calling, as the gateway vouches for it in headers that only a holder of the service secret can set.</summary>
/// <param name="Role">Null for another service.</param>
public sealed record Caller(string Name, Role? Role, string? Licensee)
{
    /// <summary>The gateway removes every header with this prefix that a client sends.</summary>
    public const string HeaderPrefix = "Aiem-";
    public const string SecretHeader = "Aiem-Service-Secret";

    /// <summary>Percent-encoded, as the licensee is, since a name may hold anything and a header may not.</summary>
    public const string NameHeader = "Aiem-Caller";
    public const string RoleHeader = "Aiem-Role";
    public const string LicenseeHeader = "Aiem-Licensee";

    public static Caller Of(HttpContext http) => http.Features.GetRequiredFeature<Caller>();

    /// <summary>Refuses every call that lacks the deployment's secret.</summary>
    public static void UseServiceSecret(WebApplication app)
    {
        var expected = Digest(app.Services.GetRequiredService<ServiceSettings>().ServiceSecret);
        app.Use(
            (http, next) =>
            {
                var headers = http.Request.Headers;
                if (!CryptographicOperations.FixedTimeEquals(Digest(headers[SecretHeader].ToString()), expected))
                {
                    throw new RefusalException(StatusCodes.Status401Unauthorized, "This service takes calls only through the gateway.");
                }

                http.Features.Set(FromHeaders(headers));
                return next(http);
            }
        );
    }

    private static Caller FromHeaders(IHeaderDictionary headers)
    {
        Role? role = null;
        if (Text(RoleHeader) is { } roleName)
        {
            role = AiemJson.Parse<Role>(roleName) ?? throw RefusalException.Forbidden("This service does not know the caller's role.");
        }

        return new(Text(NameHeader) ?? "service", role, Text(LicenseeHeader));

        string? Text(string header)
        {
            var encoded = headers[header].ToString();
            return encoded.Length == 0 ? null : Uri.UnescapeDataString(encoded);
        }
    }

    private static byte[] Digest(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));
}
