using Aiem.Formats.Json;
using Aiem.LinkRegistry.Licensing;

namespace Aiem.LinkRegistry.Filing;

public static class AddLink
{
    public static LinkAdded Decide(Link? stored, Link link) =>
        stored is null
            ? new() { Link = link, Reason = Statuses.Reason("Added", link) }
            : throw RefusalException.Conflict($"The id {link.Id} is in use, by a {AiemJson.NameOf(stored.Status)} link.");

    public static void Map(RouteGroupBuilder links) =>
        links
            .MapPost("", async (HttpContext http, Commands commands) =>
            {
                var link = await http.ReadJsonAsync(fields => LinkJson.Read(fields));
                return await commands.RunAsync(http, Feeds.Links, async transaction =>
                {
                    var stored = await transaction.Session.LoadAsync<StoredLink>(link.Id, http.RequestAborted);
                    return Reply.Created("links", link.Id, link, transaction.Append(link.Id, Decide(stored?.Link, link)));
                });
            })
            .Named("addLink", "Adds a link. It is never refused for harm: that raises alerts.")
            .AcceptsJson<Link>()
            .Produces<Link>(StatusCodes.Status201Created)
            .Refuses(StatusCodes.Status409Conflict);
}
