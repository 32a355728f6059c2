using Aiem.EventStore.Events;

namespace Aiem.Gateway.Webhooks;

[StoredAs("WebhookAdded")]
public sealed record WebhookAdded : FeedEvent
{
    public required string Id { get; init; }

    public required WebhookRequest Request { get; init; }

    /// <summary>Where each feed stood. It gets what comes after.</summary>
    public required IReadOnlyDictionary<string, long> Since { get; init; }
}
