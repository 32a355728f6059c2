using Aiem.Input.Text;

namespace Aiem.LinkRegistry.Reading;

public static class ReadLinks
{
    public static void Map(RouteGroupBuilder links)
    {
        var reads = links.MapGroup("").Needs(Access.Anyone).TakesAsOf().Reflects(Feeds.Links);
        reads
            .MapGet(
                "",
                async (
                    [AsParameters] LinkFilter filter,
                    [AsParameters] PageQuery page,
                    HttpContext http,
                    IQuerySession session,
                    AsOfReader asOfReader
                ) =>
                    page.ToPage(
                        AsOf.Of(http) is { } time
                            ? (await asOfReader.ListAsync(StoredLink.Events, time, filter.ToSql(), page, http.RequestAborted)).Select(
                                last => StoredLink.After(last.Event)
                            )
                            : await page.LoadAsync<StoredLink>(session, filter.ToSql(), http.RequestAborted),
                        stored => stored.Id,
                        stored => stored.Link
                    )
            )
            .Named("listLinks", "The links that meet every filter, in order of id.");

        reads
            .MapGet("/{id}", async (string id, HttpContext http, IQuerySession session, AsOfReader asOfReader) =>
            {
                var stored = AsOf.Of(http) is { } time
                    ? StoredLink.After(
                        await asOfReader.FindAsync(StoredLink.Events, time, id, http.RequestAborted)
                            ?? throw RefusalException.NotFound($"There was no link {PlainText.Quote(id)} at {Instants.Format(time)}.")
                    )
                    : await StoredLink.LoadAsync(session, id, http.RequestAborted);
                return Versions.Answer(http, stored.Link, stored.Position);
            })
            .Named("getLink", "One link, with its ETag.")
            .Produces<Link>()
            .Refuses(StatusCodes.Status404NotFound);
    }
}
