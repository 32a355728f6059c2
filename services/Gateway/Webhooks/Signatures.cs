using System.Security.Cryptography;
using System.Text;

namespace Aiem.Gateway.Webhooks;

/// <summary>The symmetric signatures of Standard Webhooks 1.0.0.</summary>
public static class Signatures
{
    private const string SecretPrefix = "whsec_";

    public static string NewSecret() => SecretPrefix + Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    public static string Sign(string secret, string messageId, long unixSeconds, byte[] body)
    {
        var key = Convert.FromBase64String(secret[SecretPrefix.Length..]);
        byte[] signed = [.. Encoding.UTF8.GetBytes($"{messageId}.{unixSeconds}."), .. body];
        return $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}";
    }
}
