using Aiem.EventStore.Events;

namespace Aiem.Gateway.Webhooks;

[StoredAs("WebhookEnded")]
public sealed record WebhookEnded : FeedEvent
{
    public required string Id { get; init; }
}
