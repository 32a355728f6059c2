using Aiem.EventStore.Events;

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
