using System.Security.Cryptography;
using System.Text;
using Aiem.Gateway.Callers;

namespace Aiem.Gateway.Keys;

/// <summary>The valid keys, held in memory and read again whenever their feed moves.</summary>
public sealed class KeyRing(Journal journal, IDocumentStore store)
{
    public const string Feed = "keys";
    public const string IssuedPrefix = "aiem_";

    /// <summary>The id and the name of the key that the settings give.</summary>
    public const string Administrator = "admin";

    private static readonly TimeSpan RefreshPause = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private volatile Known known = new(Position: -1, []);
    private Task? nextRefresh;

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
                            Role = Role.Admin,
                            Digest = DigestOf(key),
                        }
                    );
            },
            cancel
        );

    public static string DigestOf(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    /// <summary>Null if there is no such key, or it is revoked.</summary>
    public async ValueTask<Credential?> FindAsync(string offered, CancellationToken cancel)
    {
        var digest = DigestOf(offered);
        if (!(await ReadAsync(cancel)).ByDigest.ContainsKey(digest) && offered.StartsWith(IssuedPrefix, StringComparison.Ordinal))
        {
            // Another replica may have issued it a moment ago.
            await RefreshAsync().WaitAsync(cancel);
        }

        return (await ReadAsync(cancel)).ByDigest.GetValueOrDefault(digest) is { } key
            ? new($"key {key.Id}", new(key.Name, key.Role, key.Licensee), answered => WaitForRevocationAsync(key, answered))
            : null;
    }

    /// <summary>Callers share a read that starts after they ask, so that made-up keys cannot use up the database's connections.</summary>
    private Task RefreshAsync()
    {
        lock (gate)
        {
            return nextRefresh ??= Task.Run(async () =>
            {
                await Task.Delay(RefreshPause);
                lock (gate)
                {
                    nextRefresh = null;
                }

                await journal.RefreshHeadsAsync(CancellationToken.None);
            });
        }
    }

    private async Task WaitForRevocationAsync(AccessKey key, CancellationToken cancel)
    {
        while (await ReadAsync(cancel) is var current && current.ByDigest.ContainsKey(key.Digest))
        {
            await journal.Heads[Feed].WaitForAsync(current.Position + 1, cancel);
        }
    }

    private async ValueTask<Known> ReadAsync(CancellationToken cancel)
    {
        var current = known;
        var position = journal.Heads[Feed].Position;
        if (current.Position != position)
        {
            await using var session = store.QuerySession();
            var valid = (await session.Query<AccessKey>().ToListAsync(cancel)).Where(key => key.RevokedAt is null);
            known = current = new(position, valid.DistinctBy(key => key.Digest).ToDictionary(key => key.Digest));
        }

        return current;
    }

    private sealed record Known(long Position, Dictionary<string, AccessKey> ByDigest);
}
