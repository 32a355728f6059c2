using System.Net.Mime;
using Aiem.EventStore.Auditing;
using Aiem.EventStore.Subscriptions;
using Aiem.Gateway.Routing;
using Aiem.Gateway.Webhooks;
using Aiem.Input.Text;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.Gateway.Auditing;

/// <summary>
/// Every service checks its whole part before any stores. Each then stores its part in one transaction, and a restore that broke off between
/// two of them goes on when it is run again.
/// </summary>
public sealed class RestoreArchive(Archive archive, ServiceClient serviceClient)
{
    // The engine is first, since it then knows to judge nothing until the links are there. The planner's jobs need all the rest.
    private static readonly string[] Order = [ServiceNames.Engine, ServiceNames.Catalog, ServiceNames.Registry, ServiceNames.Planner];

    private static readonly string[] RequiredFeeds = [Feeds.Links, Feeds.Patterns, Feeds.Rules, Feeds.Alerts];

    private IReadOnlyList<ArchivedFeed> Listed => archive.Manifest.Feeds;

    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/restore", RestoreAsync)
            .Named("restoreArchive", "Brings an export back into an empty register, and answers once the alerts have caught up.")
            .WithTags("audit")
            .Needs(Access.Administer)
            .Accepts<Stream>(MediaTypeNames.Application.Zip, "*/*")
            .Refuses(StatusCodes.Status409Conflict);

    private static async Task<ArchiveManifest> RestoreAsync(
        HttpContext http,
        ServiceClient serviceClient,
        Journal journal,
        RestoreGate gate,
        IHostApplicationLifetime lifetime
    )
    {
        using var archive = await Archive.ReceiveAsync(http);
        var restore = new RestoreArchive(archive, serviceClient);
        await restore.CheckAsync(http.RequestAborted);

        // From here on a caller that goes away does not stop it. The lock keeps out other restores, and the DeliveryEnqueuer.
        await journal.WriteAsync(
            Caller.Of(http).Name,
            async transaction =>
            {
                await gate.WhileClosedAsync(() => restore.StoreAsync(lifetime.ApplicationStopping));
                transaction.Session.Store(archive.Manifest.Feeds.Select(listed => new WebhookCursor(listed.Feed, listed.Events)));
            },
            lifetime.ApplicationStopping
        );

        var inputs = archive.Manifest.Feeds.Where(listed => listed.Feed is Feeds.Links or Feeds.Paths or Feeds.Patterns or Feeds.Rules);
        var positions = string.Join(',', inputs.Select(listed => new FeedPosition(listed.Feed, listed.Events)));
        await serviceClient.AskAsync<EngineStatus>(
            ServiceNames.Engine,
            $"/engine?{ReadPositions.Parameter}={positions}",
            body: null,
            Timeout.InfiniteTimeSpan,
            http.RequestAborted
        );
        http.Response.Headers[FeedPosition.Header] = positions;
        return archive.Manifest;
    }

    private async Task CheckAsync(CancellationToken cancel)
    {
        if (Listed.FirstOrDefault(listed => !Order.Contains(listed.Service)) is { } unknown)
        {
            throw Archive.Damaged($"it holds events of {PlainText.Quote(unknown.Service)}, which is no service that can be restored");
        }

        if (RequiredFeeds.Except(Listed.Select(listed => listed.Feed)).FirstOrDefault() is { } missing)
        {
            throw Archive.Damaged($"it lacks the {missing} feed");
        }

        // This refuses a register that is in use before the archive is sent anywhere.
        await ServicesToRestoreAsync(cancel);
        foreach (var service in Order)
        {
            await SendAsync(service, JournalRoutes.Check, cancel);
        }
    }

    private async Task StoreAsync(CancellationToken cancel)
    {
        foreach (var service in await ServicesToRestoreAsync(cancel))
        {
            await SendAsync(service, JournalRoutes.Restore, cancel);
        }
    }

    /// <summary>Refuses a register that holds anything but a part of this very archive.</summary>
    private async Task<List<string>> ServicesToRestoreAsync(CancellationToken cancel)
    {
        List<string> empty = [];
        ChainHead? restored = null;
        foreach (var service in Order)
        {
            var heads = await serviceClient.HeadsAsync(service, cancel);
            var stored = heads.FindAll(head => head.Position > 0);
            var archived = Listed.Where(listed => listed.Service == service && listed.Events > 0).Select(listed => listed.Hash).ToHashSet();
            if (stored.Count > 0)
            {
                if (!archived.SetEquals(stored.Select(head => head.Hash)))
                {
                    throw NotEmpty(stored[0]);
                }

                restored = stored[0];
            }
            else if (archived.Count > 0)
            {
                empty.Add(service);
            }
        }

        if (restored is not null && empty.Count == 0)
        {
            throw NotEmpty(restored);
        }

        return empty;

        static RefusalException NotEmpty(ChainHead head) =>
            RefusalException.Conflict(
                $"A restore needs an empty register, and this one's {head.Feed} feed has {PlainText.Count(head.Position, "event")}. Nothing was changed."
            );
    }

    private Task<bool> SendAsync(string service, string route, CancellationToken cancel)
    {
        archive.File.Position = 0;
        return serviceClient.CallAsync(
            service,
            route,
            new StreamContent(archive.File),
            (_, _) => Task.FromResult(true),
            Timeout.InfiniteTimeSpan,
            cancel
        );
    }
}
