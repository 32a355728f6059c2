using System.ComponentModel;
using Aiem.LinkRegistry.Links;

namespace Aiem.LinkRegistry.Reading;

public static class ReadMapLinks
{
    private const int MaxChanges = 2000;

    public static void Map(RouteGroupBuilder api) =>
        api.MapGet("/map/links", ReadAsync)
            .Named("getMapLinks", "Where every link is, in one compact answer.")
            .WithTags("map")
            .Needs(Access.Anyone)
            .TakesAsOf()
            .Reflects(Feeds.Links);

    private static async Task<MapLinks> ReadAsync(
        [Description("The `position` of an earlier answer. If few links have changed since, only those are sent.")] long? since,
        HttpContext http,
        Journal journal,
        AsOfReader asOfReader,
        CancellationToken cancel
    )
    {
        var builder = new MapLinksBuilder();
        var time = AsOf.Of(http);
        var position = journal.Heads[Feeds.Links].Position;
        var isWhole = time is not null || !IsRecent(since, position);
        if (isWhole)
        {
            await asOfReader.ScanAsync(
                StoredLink.Alias,
                StoredLink.Events,
                time,
                StoredLink.LinkSql,
                MapLinksBuilder.ColumnsSql,
                orderSql: "",
                builder.Add,
                cancel
            );
        }
        else if (position > since)
        {
            var events = await journal.ReadAsync(Feeds.Links, since.Value, (int)(position - since), cancel);
            var latestOfEach = events.Select(StoredLink.LeftBy).Reverse().DistinctBy(link => link.Id);
            foreach (var link in latestOfEach)
            {
                builder.Add(link);
            }
        }

        var firstEvents = await journal.ReadAsync(Feeds.Links, after: 0, maxCount: 1, cancel);
        return builder.ToAnswer(isWhole, position, firstAt: firstEvents.FirstOrDefault()?.At);
    }

    /// <summary>Whether the caller's position is one of this feed, and so near its end that the changes are worth sending alone.</summary>
    private static bool IsRecent(long? since, long position) => since >= 0 && since <= position && position - since <= MaxChanges;
}
