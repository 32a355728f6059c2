using Aiem.EventStore.MartenTables;

namespace Aiem.Gateway.Webhooks;

/// <summary>A delivery in the queue, and afterwards in the log. It holds no payload, since the feed has that for ever.</summary>
/// <param name="Id">Sorts by webhook, and within that the newest first.</param>
/// <param name="DueUnixMs">When it is next tried. Null once it is over.</param>
public sealed record StoredDelivery(string Id, string Webhook, Delivery Delivery, long? DueUnixMs, long QueuedUnixMs)
{
    public const string DueSql = "(data ->> 'dueUnixMs')::bigint";

    public static IReadOnlyList<DocumentIndex> Indexes { get; } =
    [
        DocumentIndex.ById("aiem_deliveries_by_id", "delivery"),
        new(
            "aiem_deliveries_by_due",
            "delivery",
            $"(data ->> 'webhook'), ({DueSql}), id collate \"C\" desc",
            WhereSql: $"{DueSql} is not null"
        ),
    ];

    public static void Register(StoreOptions store)
    {
        foreach (var index in Indexes)
        {
            store.Schema.For<StoredDelivery>().DocumentAlias("delivery").IgnoreIndex(index.Name);
        }
    }

    public static StoredDelivery Of(StoredWebhook webhook, string type, FeedEvent happened, DateTimeOffset now) =>
        new(
            $"{webhook.Id}/{long.MaxValue - now.UtcTicks}/{long.MaxValue - happened.Position}/{happened.Feed}",
            webhook.Id,
            new()
            {
                Id = $"msg_{happened.Hash[..32]}",
                Type = type,
                Feed = happened.Feed,
                Position = happened.Position,
                State = DeliveryState.Pending,
                NextAttemptAt = now,
                Attempts = [],
            },
            now.ToUnixTimeMilliseconds(),
            now.ToUnixTimeMilliseconds()
        );

    /// <param name="next">Null if it is to be tried no more.</param>
    public StoredDelivery After(DeliveryAttempt attempt, DateTimeOffset? next)
    {
        var state =
            attempt.Status is >= 200 and < 300 ? DeliveryState.Delivered
            : next is null ? DeliveryState.Failed
            : DeliveryState.Pending;
        next = state is DeliveryState.Pending ? next : null;
        return this with
        {
            Delivery = Delivery with { State = state, NextAttemptAt = next, Attempts = [.. Delivery.Attempts, attempt] },
            DueUnixMs = next?.ToUnixTimeMilliseconds(),
        };
    }
}
