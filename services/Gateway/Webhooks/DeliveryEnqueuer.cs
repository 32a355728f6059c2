using Aiem.EventStore.Events;
using Aiem.EventStore.Subscriptions;
using Aiem.ServiceDefaults.Background;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.Gateway.Webhooks;

/// <summary>Turns a feed's events into deliveries. They commit together with its cursor, so each is queued exactly once.</summary>
public sealed class DeliveryEnqueuer(ServiceClient serviceClient, Journal journal, IDocumentStore store)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    private long batches;

    /// <summary>Rises whenever something was queued.</summary>
    public Watermark Queued { get; } = new();

    /// <param name="since">No webhook wants anything up to this position.</param>
    public async Task RunAsync(string feed, long since, RetryLoop retry, CancellationToken cancel)
    {
        while (true)
        {
            await using var session = store.QuerySession();
            var after = Math.Max(since, await CursorAsync(session, feed, cancel));
            var page = await serviceClient.ReadPageAsync(EventTypes.ServiceByFeed[feed], feed, after, PageQuery.MaxItems, cancel);
            if (page.Items.Count > 0)
            {
                await journal.WriteAsync(ServiceNames.Gateway, transaction => QueueAsync(transaction, page.Items, cancel), cancel);
                Queued.RaiseTo(Interlocked.Increment(ref batches));
            }

            retry.Succeeded();
            await Task.Delay(page.Next is null ? PollInterval : TimeSpan.Zero, cancel);
        }
    }

    private static async Task<long> CursorAsync(IQuerySession session, string feed, CancellationToken cancel) =>
        (await session.LoadAsync<WebhookCursor>(feed, cancel))?.Position ?? 0;

    /// <summary>The cursor and the webhooks are read again under the lock, where they cannot move.</summary>
    private static async Task QueueAsync(JournalTransaction transaction, IReadOnlyList<FeedEvent> events, CancellationToken cancel)
    {
        var session = transaction.Session;
        var feed = events[0].Feed;
        var cursor = await CursorAsync(session, feed, cancel);
        foreach (var webhook in await StoredWebhook.ActiveAsync(session, cancel))
        {
            var after = Math.Max(cursor, webhook.Since[feed]);
            foreach (var happened in events)
            {
                if (happened.Position > after && EventTypes.Of(happened) is { } type && EventTypes.AreWanted(webhook.Request, type))
                {
                    session.Store(StoredDelivery.Of(webhook, type, happened, transaction.Now));
                }
            }
        }

        session.Store(new WebhookCursor(feed, Math.Max(cursor, events[^1].Position)));
    }
}
