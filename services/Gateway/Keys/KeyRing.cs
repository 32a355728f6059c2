using System.Security.Cryptography;
using System.Text;

namespace Aiem.Gateway.Keys;

/// <summary>The valid keys, held in memory and read again whenever their feed moves.</summary>
public sealed class KeyRing(Journal journal, IDocumentStore store)
{
    public const string Feed = "keys";

    private const string Administrator = "admin";

    private volatile Known known = new(Position: -1, []);

    /// <summary>Makes this the administrator's key. Any earlier one stops working.</summary>
    public Task SetAdministratorKeyAsync(string key, CancellationToken cancel) =>
        journal.WriteAsync(
            ServiceNames.Gateway,
            async transaction =>
            {
                var stored = await transaction.Session.LoadAsync<AccessKey>(Administrator, cancel);
                return stored?.Digest == DigestOf(key)
                    ? transaction.PositionOf(Feed)
                    : transaction.Append(
                        Administrator,
                        new KeyIssued
                        {
                            Name = Administrator,
                            Role = Administrator,
                            Digest = DigestOf(key),
                        }
                    );
            },
            cancel
        );

    public async ValueTask<AccessKey?> FindAsync(string key, CancellationToken cancel)
    {
        var (current, position) = (known, journal.Heads[Feed].Position);
        if (current.Position != position)
        {
            await using var session = store.QuerySession();
            known = current = new(position, (await session.Query<AccessKey>().ToListAsync(cancel)).ToDictionary(stored => stored.Digest));
        }

        return current.ByDigest.GetValueOrDefault(DigestOf(key));
    }

    private static string DigestOf(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    private sealed record Known(long Position, Dictionary<string, AccessKey> ByDigest);
}
