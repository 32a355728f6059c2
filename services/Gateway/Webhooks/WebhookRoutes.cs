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
        webhooks.MapGet("", ListAsync).Named("listWebhooks", "The webhooks, ended ones too, without their secrets.");
        webhooks
            .MapPost("", AddAsync)
            .Named("addWebhook", "Has alerts and decisions sent to an address from now on. Only this answer shows the secret.")
            .AcceptsJson<WebhookRequest>()
            .Produces<Webhook>(StatusCodes.Status201Created);
        webhooks
            .MapDelete("/{id}", EndAsync)
            .Named("endWebhook", "Ends a webhook. Its log stays.")
            .Produces<Webhook>()
            .Refuses(StatusCodes.Status404NotFound);
        webhooks
            .MapGet("/{id}/deliveries", ListDeliveriesAsync)
            .Named("listDeliveries", "A webhook's deliveries of the last 30 days, the newest first, each with its attempts.")
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<Page<Webhook>> ListAsync([AsParameters] PageQuery page, IQuerySession session, CancellationToken cancel)
    {
        var webhooks = await page.LoadAsync<StoredWebhook>(session, SqlFilter.None, cancel);
        return page.ToPage(webhooks, stored => stored.Id, stored => stored.Describe());
    }

    private static async Task<IResult> AddAsync(HttpContext http, CommandRunner commands, ServiceClient serviceClient)
    {
        var request = await http.ReadJsonAsync(Read);
        var since = await ReadPositionsAsync(serviceClient, http.RequestAborted);
        return await commands.RunAsync(http, StoredWebhook.Feed, transaction => Task.FromResult(Add(transaction, request, since)));
    }

    /// <summary>The present position of each feed that webhooks are told of.</summary>
    private static async Task<Dictionary<string, long>> ReadPositionsAsync(ServiceClient serviceClient, CancellationToken cancel)
    {
        var services = EventTypes.ServiceByFeed.Values.Distinct();
        var headsByService = await Task.WhenAll(services.Select(service => serviceClient.HeadsAsync(service, cancel)));
        return headsByService
            .SelectMany(heads => heads)
            .Where(head => EventTypes.ServiceByFeed.ContainsKey(head.Feed))
            .ToDictionary(head => head.Feed, head => head.Position);
    }

    private static Reply Add(JournalTransaction transaction, WebhookRequest request, Dictionary<string, long> since)
    {
        var id = Guid.CreateVersion7(transaction.Now).ToString();
        var secret = Signatures.NewSecret();
        var added = new WebhookAdded
        {
            Id = id,
            Request = request,
            Since = since,
        };
        transaction.Append(id, added);
        transaction.Session.Store(new WebhookSecret(id, secret));

        var description = new StoredWebhook(id, request, since).Describe();
        return new(StatusCodes.Status201Created, description) { ShownOnce = description with { Secret = secret } };
    }

    private static Task<IResult> EndAsync(string id, HttpContext http, CommandRunner commands) =>
        commands.RunAsync(http, StoredWebhook.Feed, async transaction =>
        {
            var stored = await LoadAsync(transaction.Session, id, http.RequestAborted);
            stored.End(transaction);
            return Reply.Ok(stored.Describe() with { EndedAt = stored.EndedAt ?? transaction.Now });
        });

    private static async Task<Page<Delivery>> ListDeliveriesAsync(
        string id,
        [AsParameters] PageQuery page,
        IQuerySession session,
        CancellationToken cancel
    )
    {
        var webhook = await LoadAsync(session, id, cancel);
        var deliveries = await page.LoadAsync<StoredDelivery>(session, StoredDelivery.FilterByWebhook(id), cancel);
        return page.ToPage(deliveries, stored => stored.Id, stored => Describe(stored.Delivery, webhook));
    }

    /// <summary>What was pending when its webhook ended will never be sent.</summary>
    private static Delivery Describe(Delivery delivery, StoredWebhook webhook)
    {
        if (webhook.EndedAt is not null && delivery.State is DeliveryState.Pending)
        {
            return delivery with { State = DeliveryState.Failed, NextAttemptAt = null };
        }

        return delivery;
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
        if (UrlProblem(request) is { } problem && fields.HasText("url"))
        {
            fields.Refuse("url", problem);
        }

        if (request.Events is { } events && (events.Count == 0 || events.Except(EventTypes.Choices).Any()))
        {
            fields.Refuse("events", $"it must list one or more of {PlainText.OneOf(EventTypes.Choices)}");
        }

        return request;
    }

    /// <summary>Null if the address may be used.</summary>
    private static string? UrlProblem(WebhookRequest request)
    {
        if (ServiceSettings.ParseWebAddress(request.Url) is not { } url)
        {
            return "it must be an http or https address";
        }

        if (url.UserInfo.Length > 0)
        {
            return "it must hold no user or password; the signature tells the receiver who is calling";
        }

        if (!request.AllowPrivateTarget && !Targets.MayBePublic(url))
        {
            return "it is private, loopback or link-local; set allowPrivateTarget if that is meant";
        }

        return null;
    }
}
