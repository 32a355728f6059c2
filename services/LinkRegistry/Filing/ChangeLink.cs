using Aiem.LinkRegistry.Licensing;
using Aiem.LinkRegistry.Links;

namespace Aiem.LinkRegistry.Filing;

public static class ChangeLink
{
    /// <summary>Null if nothing differs.</summary>
    public static LinkChanged? Decide(Link before, Link after, InputPositions inputs)
    {
        if (after.Status != before.Status)
        {
            LinkLifecycle.CheckStep(before, after.Status);
        }

        return AiemJson.SameContent(before, after) ? null : LinkLifecycle.Overwrite(before, after, "Changed", inputs);
    }

    public static void Map(RouteGroupBuilder links) =>
        links
            .MapPut("/{id}", ChangeAsync)
            .Named("changeLink", "Replaces a link. It needs If-Match.")
            .Needs(Access.Apply)
            .AcceptsJson<Link>()
            .Produces<Link>()
            .Refuses(
                StatusCodes.Status404NotFound,
                StatusCodes.Status409Conflict,
                StatusCodes.Status412PreconditionFailed,
                StatusCodes.Status428PreconditionRequired
            );

    private static async Task<IResult> ChangeAsync(
        string id,
        HttpContext http,
        CommandRunner commands,
        IQuerySession session,
        EngineClient engineClient
    )
    {
        var authorizer = LinkWriteAuthorizer.Of(http);
        await authorizer.CheckMayChangeAsync(session, id, http.RequestAborted);
        var link = await authorizer.ReadAsync(http, session, id);

        // Only a write that ends the link is a decision, which records the inputs that it saw.
        var seen = new InputPositions();
        if (!link.IsActive)
        {
            seen = await engineClient.GetInputsOrLastKnownAsync(http.RequestAborted);
        }

        return await commands.RunAsync(http, Feeds.Links, concerns: [id, link.Replaces], async transaction =>
        {
            var (found, concerned) = await StoredLink.LoadWithReplacedAsync(transaction.Session, id, link.Replaces, http.RequestAborted);
            authorizer.CheckMayWrite(link, concerned);
            Replacement.Check([link], concerned, concerned);

            // A missing link is refused only now, since what the role forbids is refused first.
            var stored = found ?? throw StoredLink.NoSuchLink(id);
            Versions.CheckIfMatch(http, stored.Position, $"Link {id}", required: true);
            if (Decide(stored.Link, link, seen.At(transaction)) is not { } changed)
            {
                return Reply.Ok(link, stored.Position);
            }

            var position = transaction.Append(id, changed);
            return Reply.Ok(link, position);
        });
    }
}
