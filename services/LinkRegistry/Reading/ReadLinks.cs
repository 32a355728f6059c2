using Aiem.Input.Text;
using Aiem.LinkRegistry.Links;

namespace Aiem.LinkRegistry.Reading;

public static class ReadLinks
{
    public static void Map(RouteGroupBuilder links)
    {
        var reads = links.MapGroup("").Needs(Access.Anyone).TakesAsOf().Reflects(Feeds.Links);
        reads.MapGet("", ListAsync).Named("listLinks", "The links that meet every filter, in order of id.");
        reads
            .MapGet("/{id}", GetAsync)
            .Named("getLink", "One link, with its ETag.")
            .Produces<Link>()
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<Page<Link>> ListAsync(
        [AsParameters] LinkFilter filter,
        [AsParameters] PageQuery page,
        HttpContext http,
        IQuerySession session,
        AsOfReader asOfReader
    )
    {
        IEnumerable<StoredLink> following;
        if (AsOf.Of(http) is { } time)
        {
            var streams = await asOfReader.ListAsync(StoredLink.Events, time, filter.ToSql(), page, http.RequestAborted);
            following = streams.Select(stream => StoredLink.After(stream.Event));
        }
        else
        {
            following = await page.LoadAsync<StoredLink>(session, filter.ToSql(), http.RequestAborted);
        }

        return page.ToPage(following, stored => stored.Id, stored => stored.Link);
    }

    private static async Task<IResult> GetAsync(string id, HttpContext http, IQuerySession session, AsOfReader asOfReader)
    {
        StoredLink stored;
        if (AsOf.Of(http) is { } time)
        {
            var lastEvent = await asOfReader.FindAsync(StoredLink.Events, time, id, http.RequestAborted)
                ?? throw RefusalException.NotFound($"There was no link {PlainText.Quote(id)} at {Instants.Format(time)}.");
            stored = StoredLink.After(lastEvent);
        }
        else
        {
            stored = await StoredLink.LoadAsync(session, id, http.RequestAborted);
        }

        return Versions.Answer(http, stored.Link, stored.Position);
    }
}
