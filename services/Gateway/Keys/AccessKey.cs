namespace Aiem.Gateway.Keys;

/// <summary>A key was made, or replaced by another under the same id. The key itself is never stored.</summary>
[StoredAs("KeyIssued")]
public sealed record KeyIssued : FeedEvent
{
    /// <summary>Absent for the key that the settings give.</summary>
    public string? Id { get; init; }

    public required string Name { get; init; }

    public required Role Role { get; init; }

    public string? Licensee { get; init; }

    /// <summary>SHA-256 of the key, in hexadecimal. A key is long and random, so it needs no salt and no slow hash.</summary>
    public required string Digest { get; init; }
}

[StoredAs("KeyRevoked")]
public sealed record KeyRevoked : FeedEvent
{
    public required string Id { get; init; }
}

public sealed record AccessKey(string Id, string Name, Role Role, string Digest, string? Licensee = null, DateTimeOffset? RevokedAt = null)
    : IStreamDocument
{
    public KeyDescription Describe() =>
        new()
        {
            Id = Id,
            Name = Name,
            Role = Role,
            Licensee = Licensee,
            RevokedAt = RevokedAt,
        };
}

public sealed class AccessKeyProjection() : StreamProjection<AccessKey>("key", typeof(KeyIssued), typeof(KeyRevoked))
{
    protected override AccessKey? After(AccessKey? before, string id, FeedEvent happened) =>
        happened is KeyIssued issued ? new(id, issued.Name, issued.Role, issued.Digest, issued.Licensee)
        : before is null ? null
        : before with { RevokedAt = happened.At };
}
