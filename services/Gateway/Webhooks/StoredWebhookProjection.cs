using Aiem.EventStore.Projections;

namespace Aiem.Gateway.Webhooks;

public sealed class StoredWebhookProjection() : StreamProjection<StoredWebhook>("webhook", typeof(WebhookAdded), typeof(WebhookEnded))
{
    protected override StoredWebhook? After(StoredWebhook? before, string id, FeedEvent happened)
    {
        if (happened is WebhookAdded added)
        {
            return new(id, added.Request, added.Since);
        }

        return before is null ? null : before with { EndedAt = happened.At };
    }
}
