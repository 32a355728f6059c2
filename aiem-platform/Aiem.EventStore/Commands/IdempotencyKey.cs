using System.Security.Cryptography;
using System.Text;
using Aiem.ServiceDefaults.Http;

namespace Aiem.EventStore.Commands;

/// <summary>What tells that a POST repeats an earlier one.</summary>
/// <param name="ReceiptId">A digest of the caller and the key that it sent.</param>
/// <param name="Fingerprint">A digest of the request's path, query and files.</param>
internal sealed record IdempotencyKey(string ReceiptId, string Fingerprint)
{
    public const string Header = "Idempotency-Key";

    private const int MaxLength = 255;

    /// <summary>Null if the request is no POST, or has no key.</summary>
    public static IdempotencyKey? Of(HttpContext http, Caller caller)
    {
        var key = http.Request.Headers[Header].ToString();
        if (!HttpMethods.IsPost(http.Request.Method) || key.Length == 0)
        {
            return null;
        }

        if (key.Length > MaxLength)
        {
            throw RefusalException.Invalid(Header, $"it is longer than {MaxLength} characters");
        }

        return new(ReceiptIdOf(caller, key), FingerprintOf(http));
    }

    private static string ReceiptIdOf(Caller caller, string key)
    {
        // Names need not be unique, and a caller must not reach the answers of a namesake that has other rights.
        var rights = caller.Role is Role.Admin ? "" : $"\n{caller.Role}\n{caller.Licensee}";
        return Digest(Encoding.UTF8.GetBytes($"{caller.Name}\n{key}{rights}"));
    }

    private static string FingerprintOf(HttpContext http)
    {
        List<byte> request = [.. Encoding.UTF8.GetBytes(http.Request.Path + http.Request.QueryString)];
        foreach (var file in RequestFiles.Of(http))
        {
            using var content = file.Open();
            request.AddRange(SHA256.HashData(content));
        }

        return Digest([.. request]);
    }

    private static string Digest(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}
