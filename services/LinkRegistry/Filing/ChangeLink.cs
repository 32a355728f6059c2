using Aiem.LinkRegistry.Licensing;

namespace Aiem.LinkRegistry.Filing;

public static class ChangeLink
{
    /// <summary>Null if nothing differs.</summary>
    public static LinkChanged? Decide(Link before, Link after, InputPositions inputs)
    {
        if (after.Status != before.Status)
        {
            Statuses.CheckStep(before, after.Status);
        }

        return AiemJson.SameContent(before, after) ? null : Statuses.Overwrite(before, after, "Changed", inputs);
    }

    public static void Map(RouteGroupBuilder links) =>
        links
            .MapPut(
                "/{id}",
                async (string id, HttpContext http, CommandRunner commands, IQuerySession session, EngineClient engineClient) =>
                {
                    var authorizer = LinkWriteAuthorizer.Of(http);
                    await authorizer.CheckMayChangeAsync(session, id, http.RequestAborted);
                    var link = await authorizer.ReadAsync(http, session, id);
                    var seen = link.IsActive ? new() : await engineClient.SeeInputsAsync(http.RequestAborted);
                    return await commands.RunAsync(http, Feeds.Links, concerns: [id, link.Replaces], async transaction =>
                    {
                        var (found, concerned) = await StoredLink.LoadWithAsync(
                            transaction.Session,
                            id,
                            link.Replaces,
                            http.RequestAborted
                        );
                        authorizer.CheckMayWrite(link, concerned);
                        Replacement.Check([link], concerned, concerned);

                        // Only now, since what the role forbids is refused first.
                        var stored = found ?? throw StoredLink.NoSuchLink(id);
                        Versions.CheckIfMatch(http, stored.Position, $"Link {id}", required: true);
                        return Reply.Ok(
                            link,
                            Decide(stored.Link, link, seen.At(transaction)) is { } changed
                                ? transaction.Append(id, changed)
                                : stored.Position
                        );
                    });
                }
            )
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
}
