using Aiem.EventStore.Subscriptions;
using Aiem.ServiceDefaults.Background;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.Gateway.Webhooks;

/// <summary>
/// Sends what is due, one delivery at a time for each webhook, so a receiver that hangs delays nobody else. All that it knows is in the
/// store, so retries go on after a restart.
/// </summary>
public sealed class WebhookDispatcher(
    DeliveryEnqueuer enqueuer,
    WebhookSender sender,
    ServiceClient serviceClient,
    Journal journal,
    IDocumentStore store,
    TimeProvider clock,
    ILogger<WebhookDispatcher> logger
) : BackgroundService
{
    private static readonly TimeSpan MaxPause = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LogRetention = TimeSpan.FromDays(30);

    private readonly Dictionary<string, Task> senders = [];
    private volatile IReadOnlyList<StoredWebhook> active = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await new RetryLoop("Reading the webhooks", logger).RunAsync(FollowWebhooksAsync, stoppingToken);
        await Task.WhenAll(senders.Values);
    }

    private async Task FollowWebhooksAsync(RetryLoop retry, CancellationToken stopping)
    {
        while (true)
        {
            var seen = journal.Heads[StoredWebhook.Feed].Position;
            await TrimLogAsync(stopping);
            active = await ReadActiveAsync(stopping);
            retry.Succeeded();
            StartNewSenders(stopping);

            using var changed = CancellationTokenSource.CreateLinkedTokenSource(stopping);
            var enqueuing = EnqueueAsync(active, changed.Token);
            await journal.Heads[StoredWebhook.Feed].WaitForAsync(seen + 1, TimeSpan.FromDays(1), stopping);
            await changed.CancelAsync();
            await enqueuing;
        }
    }

    private async Task TrimLogAsync(CancellationToken cancel)
    {
        await using var session = store.LightweightSession();
        StoredDelivery.DeleteQueuedBefore(session, clock.GetUtcNow() - LogRetention);
        await session.SaveChangesAsync(cancel);
    }

    private async Task<IReadOnlyList<StoredWebhook>> ReadActiveAsync(CancellationToken cancel)
    {
        await using var session = store.QuerySession();
        return await StoredWebhook.ActiveAsync(session, cancel);
    }

    private void StartNewSenders(CancellationToken stopping)
    {
        foreach (var webhook in active)
        {
            if (!senders.ContainsKey(webhook.Id))
            {
                var loop = new RetryLoop($"Sending to webhook {webhook.Id}", logger);
                senders[webhook.Id] = loop.RunAsync((retry, cancel) => SendAllAsync(webhook, retry, cancel), stopping);
            }
        }
    }

    private Task EnqueueAsync(IReadOnlyList<StoredWebhook> webhooks, CancellationToken cancel)
    {
        if (webhooks.Count == 0)
        {
            return Task.CompletedTask;
        }

        return Task.WhenAll(EventTypes.ServiceByFeed.Keys.Select(EnqueueFeedAsync));

        Task EnqueueFeedAsync(string feed)
        {
            var loop = new RetryLoop($"Reading the {feed} feed for webhooks", logger);
            return loop.RunAsync(
                (retry, _) => enqueuer.RunAsync(feed, webhooks.Min(webhook => webhook.Since[feed]), retry, cancel),
                cancel
            );
        }
    }

    private async Task SendAllAsync(StoredWebhook webhook, RetryLoop retry, CancellationToken cancel)
    {
        while (active.Any(other => other.Id == webhook.Id))
        {
            var seen = enqueuer.Queued.Position;
            await using var session = store.QuerySession();
            var next = await StoredDelivery.FindNextAsync(session, webhook.Id, cancel);
            var dueInMs = (next?.DueUnixMs ?? long.MaxValue) - clock.GetUtcNow().ToUnixTimeMilliseconds();
            if (next is not null && dueInMs <= 0)
            {
                await SendAsync(webhook, next, cancel);
            }
            else
            {
                var pause = TimeSpan.FromMilliseconds(Math.Min(dueInMs, MaxPause.TotalMilliseconds));
                await enqueuer.Queued.WaitForAsync(seen + 1, pause, cancel);
            }

            retry.Succeeded();
        }
    }

    private async Task SendAsync(StoredWebhook webhook, StoredDelivery due, CancellationToken cancel)
    {
        var feed = due.Delivery.Feed;
        var page = await serviceClient.ReadPageAsync(EventTypes.ServiceByFeed[feed], feed, due.Delivery.Position - 1, maxCount: 1, cancel);
        var happened = page.Items.SingleOrDefault();
        var secret = await journal.WriteAsync(ServiceNames.Gateway, transaction => ClaimAsync(transaction, due, cancel), cancel);
        if (secret is null)
        {
            return;
        }

        if (happened is null)
        {
            var failed = new DeliveryAttempt { At = clock.GetUtcNow(), Error = "The feed no longer has the event." };
            await RecordAsync(due, failed, retryAfter: null, cancel);
            return;
        }

        var (attempt, retryAfter) = await sender.SendAsync(webhook.Request, secret, due.Delivery, happened, cancel);
        await RecordAsync(due, attempt, retryAfter, cancel);
    }

    /// <summary>Logs an attempt and plans the next. A receiver that answers 410 Gone ends its webhook.</summary>
    private Task RecordAsync(StoredDelivery due, DeliveryAttempt attempt, TimeSpan? retryAfter, CancellationToken cancel)
    {
        var isGone = attempt.Status is StatusCodes.Status410Gone;
        var pause = isGone ? null : BackOff.PauseAfter(due.Delivery.Attempts.Count + 1, retryAfter, Random.Shared.NextDouble());
        return journal.WriteAsync(
            ServiceNames.Gateway,
            async transaction =>
            {
                transaction.Session.Store(due.After(attempt, transaction.Now + pause));
                if (isGone)
                {
                    var webhook = await transaction.Session.LoadAsync<StoredWebhook>(due.Webhook, cancel);
                    webhook?.End(transaction);
                }
            },
            cancel
        );
    }

    /// <summary>Puts the delivery off for longer than an attempt can take, so that no other gateway makes it too, and a crash only delays it.</summary>
    /// <returns>The webhook's secret, or null if the delivery is taken or the webhook has ended.</returns>
    private static async Task<string?> ClaimAsync(JournalTransaction transaction, StoredDelivery due, CancellationToken cancel)
    {
        var present = await transaction.Session.LoadAsync<StoredDelivery>(due.Id, cancel);
        if (present?.DueUnixMs != due.DueUnixMs)
        {
            return null;
        }

        transaction.Session.Store(due with { DueUnixMs = (transaction.Now + 2 * WebhookSender.AttemptTimeout).ToUnixTimeMilliseconds() });
        var stored = await transaction.Session.LoadAsync<WebhookSecret>(due.Webhook, cancel);
        return stored?.Secret;
    }
}
