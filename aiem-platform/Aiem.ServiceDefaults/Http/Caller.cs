using System.Security.Cryptography;
using System.Text;
using Aiem.ServiceDefaults.Hosting;

namespace Aiem.ServiceDefaults.Http;

/// <summary>Who is calling, as the gateway vouches for it in headers that only a holder of the service secret can set.</summary>
public static class Caller
{
    /// <summary>The gateway removes every header with this prefix that a client sends.</summary>
    public const string HeaderPrefix = "Aiem-";
    public const string SecretHeader = "Aiem-Service-Secret";

    /// <summary>Percent-encoded, since a name may hold anything and a header may not.</summary>
    public const string NameHeader = "Aiem-Caller";
    public const string RoleHeader = "Aiem-Role";

    public static string NameOf(HttpContext http) =>
        http.Request.Headers[NameHeader].ToString() is { Length: > 0 } name ? Uri.UnescapeDataString(name) : "service";

    /// <summary>Refuses every call that lacks the deployment's secret.</summary>
    public static void UseServiceSecret(this WebApplication app)
    {
        var expected = Digest(app.Services.GetRequiredService<ServiceSettings>().ServiceSecret);
        app.Use(
            (http, next) =>
                CryptographicOperations.FixedTimeEquals(Digest(http.Request.Headers[SecretHeader].ToString()), expected)
                    ? next(http)
                    : throw new RefusalException(StatusCodes.Status401Unauthorized, "This service takes calls only through the gateway.")
        );
    }

    private static byte[] Digest(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));
}
