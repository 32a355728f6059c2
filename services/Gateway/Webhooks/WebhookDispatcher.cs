using Aiem.EventStore.Subscriptions;
using Aiem.ServiceDefaults.Background;
using Aiem.ServiceDefaults.Calls;
using Marten.Linq.MatchesSql;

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
    private static readonly TimeSpan LogIsKeptFor = TimeSpan.FromDays(30);

    private readonly Dictionary<string, Task> senders = [];
    private volatile IReadOnlyList<StoredWebhook> active = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await new RetryLoop("Reading the webhooks", logger).RunAsync(FollowWebhooksAsync, stoppingToken);
        await Task.WhenAll(senders.Values);
    }

    private async Task FollowWebhooksAsync(RetryLoop reading, CancellationToken stopping)
    {
        while (true)
        {
            var seen = journal.Heads[StoredWebhook.Feed].Position;
            active = await ReadAndTidyAsync(stopping);
            reading.Succeeded();
            foreach (var webhook in active.ExceptBy(senders.Keys, webhook => webhook.Id).ToList())
            {
                senders[webhook.Id] = new RetryLoop($"Sending to webhook {webhook.Id}", logger).RunAsync(
                    (attempt, cancel) => SendAllAsync(webhook, attempt, cancel),
                    stopping
                );
            }

            using var changed = CancellationTokenSource.CreateLinkedTokenSource(stopping);
            var collecting = CollectAsync(active, changed.Token);
            await journal.Heads[StoredWebhook.Feed].WaitForAsync(seen + 1, TimeSpan.FromDays(1), stopping);
            await changed.CancelAsync();
            await collecting;
        }
    }

    private async Task<IReadOnlyList<StoredWebhook>> ReadAndTidyAsync(CancellationToken cancel)
    {
        await using var session = store.LightweightSession();
        var oldestUnixMs = (clock.GetUtcNow() - LogIsKeptFor).ToUnixTimeMilliseconds();
        session.DeleteWhere<StoredDelivery>(stored => stored.MatchesSql("(d.data ->> 'queuedUnixMs')::bigint < ?", oldestUnixMs));
        await session.SaveChangesAsync(cancel);
        return await StoredWebhook.ActiveAsync(session, cancel);
    }

    private Task CollectAsync(IReadOnlyList<StoredWebhook> webhooks, CancellationToken cancel) =>
        Task.WhenAll(
            (webhooks.Count == 0 ? [] : EventTypes.ServiceByFeed.Keys).Select(feed =>
                new RetryLoop($"Reading the {feed} feed for webhooks", logger).RunAsync(
                    (attempt, _) => enqueuer.RunAsync(feed, webhooks.Min(webhook => webhook.Since[feed]), attempt, cancel),
                    cancel
                )
            )
        );

    private async Task SendAllAsync(StoredWebhook webhook, RetryLoop attempt, CancellationToken cancel)
    {
        while (active.Any(other => other.Id == webhook.Id))
        {
            var seen = enqueuer.Queued.Position;
            await using var session = store.QuerySession();
            var next = (
                await session.QueryAsync<StoredDelivery>(
                    $"where data ->> 'webhook' = ? and {StoredDelivery.DueSql} is not null order by {StoredDelivery.DueSql}, id collate \"C\" desc limit 1",
                    cancel,
                    webhook.Id
                )
            ).SingleOrDefault();
            var restMs = Math.Min(
                next?.DueUnixMs - clock.GetUtcNow().ToUnixTimeMilliseconds() ?? long.MaxValue,
                MaxPause.TotalMilliseconds
            );
            await (
                restMs > 0
                    ? enqueuer.Queued.WaitForAsync(seen + 1, TimeSpan.FromMilliseconds(restMs), cancel)
                    : SendAsync(webhook, next!, cancel)
            );
            attempt.Succeeded();
        }
    }

    private async Task SendAsync(StoredWebhook webhook, StoredDelivery due, CancellationToken cancel)
    {
        var feed = due.Delivery.Feed;
        var position = due.Delivery.Position;
        var happened = (
            await serviceClient.ReadPageAsync(EventTypes.ServiceByFeed[feed], feed, position - 1, maxCount: 1, cancel)
        ).Items.SingleOrDefault();
        if (await journal.WriteAsync(ServiceNames.Gateway, transaction => ClaimAsync(transaction, due, cancel), cancel) is not { } secret)
        {
            return;
        }

        var (attempt, asked) = happened is null
            ? (new() { At = clock.GetUtcNow(), Error = "The feed no longer has the event." }, null)
            : await sender.SendAsync(webhook.Request, secret, due.Delivery, happened, cancel);
        var isGone = attempt.Status is StatusCodes.Status410Gone;
        var pause = isGone ? null : BackOff.PauseAfter(due.Delivery.Attempts.Count + 1, asked, Random.Shared.NextDouble());
        await journal.WriteAsync(
            ServiceNames.Gateway,
            async transaction =>
            {
                transaction.Session.Store(due.After(attempt, transaction.Now + pause));
                (isGone ? await transaction.Session.LoadAsync<StoredWebhook>(webhook.Id, cancel) : null)?.End(transaction);
                return true;
            },
            cancel
        );
    }

    /// <summary>Puts the delivery off for longer than an attempt can take, so that no other gateway makes it too, and a crash only delays it.</summary>
    /// <returns>The webhook's secret, or null if the delivery is taken or the webhook has ended.</returns>
    private static async Task<string?> ClaimAsync(JournalTransaction transaction, StoredDelivery due, CancellationToken cancel)
    {
        if ((await transaction.Session.LoadAsync<StoredDelivery>(due.Id, cancel))?.DueUnixMs != due.DueUnixMs)
        {
            return null;
        }

        transaction.Session.Store(due with { DueUnixMs = (transaction.Now + 2 * WebhookSender.AttemptTimeout).ToUnixTimeMilliseconds() });
        return (await transaction.Session.LoadAsync<WebhookSecret>(due.Webhook, cancel))?.Secret;
    }
}
