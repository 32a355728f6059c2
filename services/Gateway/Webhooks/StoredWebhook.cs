using Aiem.EventStore.MartenTables;
using Aiem.EventStore.Projections;

namespace Aiem.Gateway.Webhooks;

/// <summary>A webhook as its stream leaves it.</summary>
public sealed record StoredWebhook(
    string Id,
    WebhookRequest Request,
    IReadOnlyDictionary<string, long> Since,
    DateTimeOffset? EndedAt = null
) : IStreamDocument
{
    public const string Feed = "webhooks";

    public static Task<IReadOnlyList<StoredWebhook>> ActiveAsync(IQuerySession session, CancellationToken cancel) =>
        session.QueryAsync<StoredWebhook>($"where {MartenColumns.UnqualifiedData} -> 'endedAt' is null", cancel);

    public Webhook Describe() =>
        new()
        {
            Id = Id,
            Url = Request.Url,
            Events = Request.Events,
            AllowPrivateTarget = Request.AllowPrivateTarget,
            EndedAt = EndedAt,
        };

    /// <summary>Stops it for good, and erases its secret.</summary>
    public void End(JournalTransaction transaction)
    {
        if (EndedAt is null)
        {
            transaction.Append(Id, new WebhookEnded { Id = Id });
            transaction.Session.Delete<WebhookSecret>(Id);
        }
    }
}
