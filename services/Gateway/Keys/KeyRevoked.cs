using Aiem.EventStore.Events;

namespace Aiem.Gateway.Keys;

[StoredAs("KeyRevoked")]
public sealed record KeyRevoked : FeedEvent
{
    public required string Id { get; init; }
}
