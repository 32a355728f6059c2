using Aiem.LinkRegistry.Links;

namespace Aiem.LinkRegistry.Filing;

public static class AddLink
{
    public static LinkAdded Decide(Link? stored, Link link)
    {
        if (stored is not null)
        {
            throw RefusalException.Conflict($"The id {link.Id} is in use, by a {AiemJson.NameOf(stored.Status)} link.");
        }

        return new() { Link = link, Reason = LinkLifecycle.Reason("Added", link) };
    }

    public static void Map(RouteGroupBuilder links) =>
        links
            .MapPost("", AddAsync)
            .Named("addLink", "Adds a link. It is never refused for harm: that raises alerts.")
            .Needs(Access.Apply)
            .AcceptsJson<Link>()
            .Produces<Link>(StatusCodes.Status201Created)
            .Refuses(StatusCodes.Status409Conflict);

    private static async Task<IResult> AddAsync(HttpContext http, CommandRunner commands, IQuerySession session)
    {
        var authorizer = LinkWriteAuthorizer.Of(http);
        var link = await authorizer.ReadAsync(http, session, idInAddress: null);
        return await commands.RunAsync(http, Feeds.Links, concerns: [link.Id, link.Replaces], async transaction =>
        {
            var stored = await StoredLink.LoadManyAsync(transaction.Session, [link.Id, link.Replaces], http.RequestAborted);
            authorizer.CheckMayWrite(link, stored);
            Replacement.Check([link], stored, stored);

            var added = Decide(stored.GetValueOrDefault(link.Id), link);
            var position = transaction.Append(link.Id, added);
            return Reply.Created("links", link.Id, link, position);
        });
    }
}
