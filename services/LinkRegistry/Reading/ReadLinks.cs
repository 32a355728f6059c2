namespace Aiem.LinkRegistry.Reading;

public static class ReadLinks
{
    public static void Map(RouteGroupBuilder links)
    {
        links
            .MapGet(
                "",
                async ([AsParameters] LinkFilter filter, [AsParameters] PageQuery page, IQuerySession session, CancellationToken cancel) =>
                    page.ToPage(
                        await page.LoadAsync<StoredLink>(session, filter.ToSql(), cancel),
                        stored => stored.Id,
                        stored => stored.Link
                    )
            )
            .Named("listLinks", "The links that meet every filter, in order of id.")
            .Reflects(Feeds.Links);

        links
            .MapGet("/{id}", async (string id, HttpContext http, IQuerySession session) =>
            {
                var stored = await StoredLink.LoadAsync(session, id, http.RequestAborted);
                return Versions.Answer(http, stored.Link, stored.Position);
            })
            .Named("getLink", "One link, with its ETag.")
            .Produces<Link>()
            .Refuses(StatusCodes.Status404NotFound)
            .Reflects(Feeds.Links);
    }
}
