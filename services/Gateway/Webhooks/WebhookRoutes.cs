using Aiem.EventStore.MartenTables;
using Aiem.EventStore.Subscriptions;
using Aiem.Input.Json;
using Aiem.Input.Text;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.Gateway.Webhooks;

public static class WebhookRoutes
{
    private const int MaxUrlLength = 2000;

    public static void Map(RouteGroupBuilder webhooks)
    {
        webhooks
            .MapGet("", async ([AsParameters] PageQuery page, IQuerySession session, CancellationToken cancel) =>
                page.ToPage(
                    await page.LoadAsync<StoredWebhook>(session, SqlFilter.None, cancel),
                    stored => stored.Id,
                    stored => stored.Describe()
                )
            )
            .Named("listWebhooks", "The webhooks, ended ones too, without their secrets.");
        webhooks
            .MapPost("", AddAsync)
            .Named("addWebhook", "Has alerts and decisions sent to an address from now on. Only this answer shows the secret.")
            .AcceptsJson<WebhookRequest>()
            .Produces<Webhook>(StatusCodes.Status201Created);
        webhooks
            .MapDelete("/{id}", (string id, HttpContext http, CommandRunner commands) =>
                commands.RunAsync(http, StoredWebhook.Feed, async transaction =>
                {
                    var stored = await LoadAsync(transaction.Session, id, http.RequestAborted);
                    stored.End(transaction);
                    return Reply.Ok(stored.Describe() with { EndedAt = stored.EndedAt ?? transaction.Now });
                })
            )
            .Named("endWebhook", "Ends a webhook. Its log stays.")
            .Produces<Webhook>()
            .Refuses(StatusCodes.Status404NotFound);
        webhooks
            .MapGet("/{id}/deliveries", ListDeliveriesAsync)
            .Named("listDeliveries", "A webhook's deliveries of the last 30 days, the newest first, each with its attempts.")
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<IResult> AddAsync(HttpContext http, CommandRunner commands, ServiceClient serviceClient)
    {
        var request = await http.ReadJsonAsync(Read);
        var heads = await Task.WhenAll(
            EventTypes.ServiceByFeed.Values.Distinct().Select(service => serviceClient.HeadsAsync(service, http.RequestAborted))
        );
        var since = heads
            .SelectMany(head => head)
            .Where(head => EventTypes.ServiceByFeed.ContainsKey(head.Feed))
            .ToDictionary(head => head.Feed, head => head.Position);
        return await commands.RunAsync(http, StoredWebhook.Feed, transaction =>
        {
            var webhook = new StoredWebhook($"{Guid.CreateVersion7(transaction.Now)}", request, since);
            var secret = Signatures.NewSecret();
            transaction.Append(
                webhook.Id,
                new WebhookAdded
                {
                    Id = webhook.Id,
                    Request = request,
                    Since = since,
                }
            );
            transaction.Session.Store(new WebhookSecret(webhook.Id, secret));
            return Task.FromResult(
                new Reply(StatusCodes.Status201Created, webhook.Describe()) { ShownOnce = webhook.Describe() with { Secret = secret } }
            );
        });
    }

    private static async Task<Page<Delivery>> ListDeliveriesAsync(
        string id,
        [AsParameters] PageQuery page,
        IQuerySession session,
        CancellationToken cancel
    )
    {
        var webhook = await LoadAsync(session, id, cancel);
        var itsOwn = SqlFilter.None.AndEach("d.id collate \"C\" between ? and ?", [$"{id}/", $"{id}/~"]);
        return page.ToPage(
            await page.LoadAsync<StoredDelivery>(session, itsOwn, cancel),
            stored => stored.Id,
            stored =>
                webhook.EndedAt is not null && stored.Delivery.State is DeliveryState.Pending
                    ? stored.Delivery with
                    {
                        State = DeliveryState.Failed,
                        NextAttemptAt = null,
                    }
                    : stored.Delivery
        );
    }

    private static async Task<StoredWebhook> LoadAsync(IQuerySession session, string id, CancellationToken cancel) =>
        await session.LoadAsync<StoredWebhook>(id, cancel)
        ?? throw RefusalException.NotFound($"There is no webhook {PlainText.Quote(id)}.");

    private static WebhookRequest Read(JsonFields fields)
    {
        var request = new WebhookRequest
        {
            Url = fields.Text("url"),
            Events = fields.Texts("events"),
            AllowPrivateTarget = fields.OptionalFlag("allowPrivateTarget") ?? false,
        };
        fields.Validator.Text("url", request.Url, MaxUrlLength);
        var whyNot =
            ServiceSettings.ParseWebAddress(request.Url) is not { } url ? "it must be an http or https address"
            : url.UserInfo.Length > 0 ? "it must hold no user or password; the signature tells the receiver who is calling"
            : !request.AllowPrivateTarget && !Targets.MayBePublic(url)
                ? "it is private, loopback or link-local; set allowPrivateTarget if that is meant"
            : null;
        if (whyNot is not null && fields.HasText("url"))
        {
            fields.Refuse("url", whyNot);
        }

        if (request.Events is { } events && (events.Count == 0 || events.Except(EventTypes.Choices).Any()))
        {
            fields.Refuse("events", $"it must list one or more of {PlainText.OneOf(EventTypes.Choices)}");
        }

        return request;
    }
}
