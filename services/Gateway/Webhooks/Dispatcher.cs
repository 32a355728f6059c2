using Aiem.ServiceDefaults.Messaging;
using Marten.Linq.MatchesSql;

namespace Aiem.Gateway.Webhooks;

/// <summary>
/// Sends what is due, one delivery at a time for each webhook, so a receiver that hangs delays nobody else. All that it knows is in the
/// store, so retries go on after a restart.
/// </summary>
public sealed class Dispatcher(
    Collector collector,
    Courier courier,
    Peers peers,
    Journal journal,
    IDocumentStore store,
    TimeProvider clock,
    ILogger<Dispatcher> logger
) : BackgroundService
{
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LogIsKeptFor = TimeSpan.FromDays(30);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        new Perseverance("Reading the webhooks", logger).RunAsync(
            async (attempt, stopping) =>
            {
                while (true)
                {
                    var seen = journal.Heads[StoredWebhook.Feed].Position;
                    var webhooks = await ReadAndTidyAsync(stopping);
                    attempt.Succeeded();

                    using var changed = CancellationTokenSource.CreateLinkedTokenSource(stopping);
                    var serving = ServeAsync(webhooks, changed.Token, stopping);
                    await ((Task)journal.Heads[StoredWebhook.Feed].WaitForAsync(seen + 1, TimeSpan.FromDays(1), stopping)).ConfigureAwait(
                        ConfigureAwaitOptions.SuppressThrowing
                    );
                    await changed.CancelAsync();
                    await serving;
                }
            },
            stoppingToken
        );

    private async Task<IReadOnlyList<StoredWebhook>> ReadAndTidyAsync(CancellationToken cancel)
    {
        await using var session = store.LightweightSession();
        var oldestUnixMs = (clock.GetUtcNow() - LogIsKeptFor).ToUnixTimeMilliseconds();
        session.DeleteWhere<StoredDelivery>(stored => stored.MatchesSql("(d.data ->> 'queuedUnixMs')::bigint < ?", oldestUnixMs));
        await session.SaveChangesAsync(cancel);
        return await StoredWebhook.ActiveAsync(session, cancel);
    }

    /// <param name="changed">Ends the serving, but lets an attempt that is under way finish.</param>
    private Task ServeAsync(IReadOnlyList<StoredWebhook> webhooks, CancellationToken changed, CancellationToken stopping) =>
        webhooks.Count == 0
            ? Task.CompletedTask
            : Task.WhenAll([
                .. EventTypes.ServiceByFeed.Keys.Select(feed =>
                    new Perseverance($"Reading the {feed} feed for webhooks", logger).RunAsync(
                        (attempt, cancel) => collector.RunAsync(feed, webhooks.Min(webhook => webhook.Since[feed]), attempt, cancel),
                        changed
                    )
                ),
                .. webhooks.Select(webhook =>
                    new Perseverance($"Sending to webhook {webhook.Id}", logger).RunAsync(
                        (attempt, cancel) => SendAllAsync(webhook, attempt, cancel, stopping),
                        changed
                    )
                ),
            ]);

    private async Task SendAllAsync(StoredWebhook webhook, Perseverance attempt, CancellationToken changed, CancellationToken stopping)
    {
        while (!changed.IsCancellationRequested)
        {
            var seen = collector.Queued.Position;
            await using var session = store.QuerySession();
            var next = (
                await session.QueryAsync<StoredDelivery>(
                    $"where data ->> 'webhook' = ? and {StoredDelivery.DueSql} is not null order by {StoredDelivery.DueSql}, id collate \"C\" desc limit 1",
                    changed,
                    webhook.Id
                )
            ).SingleOrDefault();
            var restMs = Math.Min(
                next?.DueUnixMs - clock.GetUtcNow().ToUnixTimeMilliseconds() ?? long.MaxValue,
                LongestRest.TotalMilliseconds
            );
            await (
                restMs > 0
                    ? collector.Queued.WaitForAsync(seen + 1, TimeSpan.FromMilliseconds(restMs), changed)
                    : SendAsync(webhook, next!, stopping)
            );
            attempt.Succeeded();
        }
    }

    private async Task SendAsync(StoredWebhook webhook, StoredDelivery due, CancellationToken cancel)
    {
        var (feed, position) = (due.Delivery.Feed, due.Delivery.Position);
        var happened = (
            await peers.ReadPageAsync(EventTypes.ServiceByFeed[feed], feed, position - 1, most: 1, cancel)
        ).Items.SingleOrDefault();
        if (await journal.WriteAsync(ServiceNames.Gateway, transaction => ClaimAsync(transaction, due, cancel), cancel) is not { } secret)
        {
            return;
        }

        var (attempt, asked) = happened is null
            ? (new() { At = clock.GetUtcNow(), Error = "The feed no longer has the event." }, null)
            : await courier.SendAsync(webhook.Request, secret, due.Delivery, happened, cancel);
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

        transaction.Session.Store(due with { DueUnixMs = (transaction.Now + 2 * Courier.LongestAttempt).ToUnixTimeMilliseconds() });
        return (await transaction.Session.LoadAsync<WebhookSecret>(due.Webhook, cancel))?.Secret;
    }
}
