using Aiem.Formats.Json;

namespace Aiem.LinkRegistry.Licensing;

/// <summary>Rejects a proposed link, or retires a licensed one. Either way it leaves the analysis and keeps its history.</summary>
public static class CloseLink
{
    private const int LongestReason = 4000;

    public static LinkChanged Decide(Link link, LinkStatus closed, string reason)
    {
        Statuses.CheckStep(link, closed);
        return new()
        {
            Before = link,
            After = link with { Status = closed },
            Reason = reason,
        };
    }

    public static void Map(RouteGroupBuilder links)
    {
        Map(links, "reject", LinkStatus.Rejected).Named("rejectLink", "Rejects a proposed link.");
        Map(links, "retire", LinkStatus.Retired).Named("retireLink", "Retires a licensed link.");
    }

    private static RouteHandlerBuilder Map(RouteGroupBuilder links, string verb, LinkStatus closed) =>
        links
            .MapPost($"/{{id}}/{verb}", async (string id, HttpContext http, Commands commands) =>
            {
                var reason = await http.ReadJsonAsync(ReadReason);
                return await commands.RunAsync(http, Feeds.Links, async transaction =>
                {
                    var stored = await StoredLink.LoadAsync(transaction.Session, id, http.RequestAborted);
                    Versions.CheckIfMatch(http, stored.Position, $"Link {id}", required: false);
                    var changed = Decide(stored.Link, closed, reason);
                    return Reply.Ok(changed.After, transaction.Append(id, changed));
                });
            })
            .AcceptsJson<StatusChange>()
            .Produces<Link>()
            .Refuses(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict, StatusCodes.Status412PreconditionFailed);

    private static string ReadReason(JsonFields fields)
    {
        var reason = fields.OptionalText("reason");
        if (reason is null)
        {
            fields.Refuse("reason", "it is missing; the link's history needs to say why");
        }

        fields.Checker.Text("reason", reason, LongestReason);
        return reason ?? "";
    }
}
