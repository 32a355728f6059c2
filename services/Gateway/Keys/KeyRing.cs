using System.Security.Cryptography;
using System.Text;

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
    private volatile ValidKeys cached = new(Position: -1, []);
    private Task? nextRefresh;

    /// <summary>Makes this the administrator's key. Any earlier one stops working.</summary>
    public Task SetAdministratorKeyAsync(string key, CancellationToken cancel) =>
        journal.WriteAsync(
            ServiceNames.Gateway,
            async transaction =>
            {
                var digest = DigestOf(key);
                var stored = await transaction.Session.LoadAsync<AccessKey>(Administrator, cancel);
                if (stored?.Digest != digest)
                {
                    var issued = new KeyIssued
                    {
                        Name = Administrator,
                        Role = Role.Admin,
                        Digest = digest,
                    };
                    transaction.Append(Administrator, issued);
                }
            },
            cancel
        );

    public static string DigestOf(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    /// <summary>Null if there is no such key, or it is revoked.</summary>
    public async ValueTask<AccessKey?> FindAsync(string offered, CancellationToken cancel)
    {
        var digest = DigestOf(offered);
        var keys = await ReadAsync(cancel);
        if (!keys.ByDigest.ContainsKey(digest) && offered.StartsWith(IssuedPrefix, StringComparison.Ordinal))
        {
            // Another replica may have issued it a moment ago.
            await NextRefreshAsync().WaitAsync(cancel);
        }

        keys = await ReadAsync(cancel);
        return keys.ByDigest.GetValueOrDefault(digest);
    }

    public async Task WaitForRevocationAsync(AccessKey key, CancellationToken cancel)
    {
        var keys = await ReadAsync(cancel);
        while (keys.ByDigest.ContainsKey(key.Digest))
        {
            await journal.Heads[Feed].WaitForAsync(keys.Position + 1, cancel);
            keys = await ReadAsync(cancel);
        }
    }

    /// <summary>Callers share a read that starts after they ask, so that made-up keys cannot use up the database's connections.</summary>
    private Task NextRefreshAsync()
    {
        lock (gate)
        {
            nextRefresh ??= Task.Run(RefreshAfterPauseAsync);
            return nextRefresh;
        }
    }

    private async Task RefreshAfterPauseAsync()
    {
        await Task.Delay(RefreshPause);
        lock (gate)
        {
            nextRefresh = null;
        }

        await journal.RefreshHeadsAsync(CancellationToken.None);
    }

    private async ValueTask<ValidKeys> ReadAsync(CancellationToken cancel)
    {
        var keys = cached;
        var position = journal.Heads[Feed].Position;
        if (keys.Position != position)
        {
            await using var session = store.QuerySession();
            var stored = await session.Query<AccessKey>().ToListAsync(cancel);
            var valid = stored.Where(key => key.RevokedAt is null).DistinctBy(key => key.Digest);
            keys = new(position, valid.ToDictionary(key => key.Digest));
            cached = keys;
        }

        return keys;
    }

    /// <param name="Position">That of the feed when they were read.</param>
    private sealed record ValidKeys(long Position, Dictionary<string, AccessKey> ByDigest);
}
