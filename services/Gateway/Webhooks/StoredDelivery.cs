using Aiem.EventStore.MartenTables;
using Marten.Linq.MatchesSql;

namespace Aiem.Gateway.Webhooks;

/// <summary>A delivery in the queue, and afterwards in the log. It holds no payload, since the feed has that for ever.</summary>
/// <param name="Id">Sorts by webhook, and within that the newest first.</param>
/// <param name="DueUnixMs">When it is next tried. Null once it is over.</param>
public sealed record StoredDelivery(string Id, string Webhook, Delivery Delivery, long? DueUnixMs, long QueuedUnixMs)
{
    private const string Alias = "delivery";
    private const string WebhookSql = $"{MartenColumns.UnqualifiedData} ->> 'webhook'";
    private const string DueSql = $"({MartenColumns.UnqualifiedData} ->> 'dueUnixMs')::bigint";
    private const string IsPendingSql = $"{DueSql} is not null";
    private const string OldestFirstSql = $"{MartenColumns.UnqualifiedOrdinalId} desc";
    private const string QueuedBeforeSql = $"({MartenColumns.Data} ->> 'queuedUnixMs')::bigint < ?";

    public static IReadOnlyList<DocumentIndex> Indexes { get; } =
    [
        DocumentIndex.ById("aiem_deliveries_by_id", Alias),
        new("aiem_deliveries_by_due", Alias, $"({WebhookSql}), ({DueSql}), {OldestFirstSql}", IsPendingSql),
    ];

    public static void Register(StoreOptions store)
    {
        var table = store.Schema.For<StoredDelivery>().DocumentAlias(Alias);
        foreach (var index in Indexes)
        {
            table.IgnoreIndex(index.Name);
        }
    }

    /// <summary>The webhook's pending delivery that is due first, which may be in the future. Null if it has none.</summary>
    public static async Task<StoredDelivery?> FindNextAsync(IQuerySession session, string webhook, CancellationToken cancel)
    {
        const string Sql = $"where {WebhookSql} = ? and {IsPendingSql} order by {DueSql}, {OldestFirstSql} limit 1";
        var found = await session.QueryAsync<StoredDelivery>(Sql, cancel, webhook);
        return found.SingleOrDefault();
    }

    public static SqlFilter FilterByWebhook(string webhook) =>
        SqlFilter.None.AndEach($"{MartenColumns.OrdinalId} between ? and ?", [$"{webhook}/", $"{webhook}/~"]);

    public static void DeleteQueuedBefore(IDocumentSession session, DateTimeOffset time)
    {
        var unixMs = time.ToUnixTimeMilliseconds();
        session.DeleteWhere<StoredDelivery>(stored => stored.MatchesSql(QueuedBeforeSql, unixMs));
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
            DueUnixMs: now.ToUnixTimeMilliseconds(),
            QueuedUnixMs: now.ToUnixTimeMilliseconds()
        );

    /// <param name="next">Null if it is to be tried no more.</param>
    public StoredDelivery After(DeliveryAttempt attempt, DateTimeOffset? next)
    {
        if (attempt.Status is >= 200 and < 300)
        {
            return With(attempt, DeliveryState.Delivered, next: null);
        }

        return With(attempt, next is null ? DeliveryState.Failed : DeliveryState.Pending, next);
    }

    private StoredDelivery With(DeliveryAttempt attempt, DeliveryState state, DateTimeOffset? next) =>
        this with
        {
            Delivery = Delivery with { State = state, NextAttemptAt = next, Attempts = [.. Delivery.Attempts, attempt] },
            DueUnixMs = next?.ToUnixTimeMilliseconds(),
        };
}
