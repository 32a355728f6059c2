namespace Aiem.Gateway.Keys;

/// <summary>A key was made, or replaced by another under the same id. The key itself is never stored.</summary>
[StoredAs("KeyIssued")]
public sealed record KeyIssued : FeedEvent
{
    public required string Name { get; init; }

    public required string Role { get; init; }

    /// <summary>SHA-256 of the key, in hexadecimal. A key is long and random, so it needs no salt and no slow hash.</summary>
    public required string Digest { get; init; }
}

public sealed record AccessKey(string Id, string Name, string Role, string Digest) : IStreamDocument;

public sealed class AccessKeyProjection() : StreamProjection<AccessKey>("key", typeof(KeyIssued))
{
    protected override AccessKey? After(AccessKey? before, string id, FeedEvent happened) =>
        happened is KeyIssued issued ? new(id, issued.Name, issued.Role, issued.Digest) : before;
}
