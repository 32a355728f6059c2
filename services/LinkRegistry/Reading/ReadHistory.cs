using Aiem.EventStore.Events;
using Aiem.Input.Json;
using Aiem.LinkRegistry.Links;

namespace Aiem.LinkRegistry.Reading;

public static class ReadHistory
{
    public static void Map(RouteGroupBuilder links) =>
        links
            .MapGet("/{id}/history", ListAsync)
            .Named("getLinkHistory", "A link's events, oldest first, each with the fields that it changed.")
            .Needs(Access.ReadEverything)
            .Refuses(StatusCodes.Status404NotFound)
            .Reflects(Feeds.Links);

    private static async Task<Page<LinkHistoryEntry>> ListAsync(
        string id,
        [AsParameters] PageQuery page,
        IQuerySession session,
        CancellationToken cancel
    )
    {
        var after = page.AfterNumber() ?? 0;
        var events = await StoredLink.LoadEventsAsync(session, id, cancel);
        return page.ToPage(events.Where(happened => happened.Position > after), happened => $"{happened.Position}", EntryOf);
    }

    private static LinkHistoryEntry EntryOf(FeedEvent happened)
    {
        var changed = happened as LinkChanged;
        return new()
        {
            Type = EventNames.Of(happened.GetType()),
            Position = happened.Position,
            At = happened.At,
            Actor = happened.Actor,
            Reason = changed?.Reason ?? ((LinkAdded)happened).Reason,
            Link = StoredLink.LeftBy(happened),
            Changes = changed is null ? [] : FieldChanges.Between(changed.Before, changed.After),
            Decision = changed?.Decision,
            Plan = changed?.Plan,
            Hash = happened.Hash,
        };
    }
}
