namespace Aiem.Gateway.Webhooks;

[StoredAs("WebhookAdded")]
public sealed record WebhookAdded : FeedEvent
{
    public required string Id { get; init; }

    public required WebhookRequest Request { get; init; }

    /// <summary>Where each feed stood. It gets what comes after.</summary>
    public required IReadOnlyDictionary<string, long> Since { get; init; }
}

[StoredAs("WebhookEnded")]
public sealed record WebhookEnded : FeedEvent
{
    public required string Id { get; init; }
}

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
        session.QueryAsync<StoredWebhook>("where data -> 'endedAt' is null", cancel);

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

/// <summary>Signing needs the secret itself. It is kept out of the events, which could never forget it.</summary>
public sealed record WebhookSecret(string Id, string Secret);

public sealed class StoredWebhookProjection() : StreamProjection<StoredWebhook>("webhook", typeof(WebhookAdded), typeof(WebhookEnded))
{
    protected override StoredWebhook? After(StoredWebhook? before, string id, FeedEvent happened) =>
        happened is WebhookAdded added ? new(id, added.Request, added.Since)
        : before is null ? null
        : before with { EndedAt = happened.At };
}
