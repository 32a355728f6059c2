using Aiem.EventStore.MartenTables;
using Aiem.EventStore.Projections;
using Aiem.Input.Text;

namespace Aiem.LinkRegistry.Links;

/// <summary>A link as its stream leaves it.</summary>
/// <param name="Position">That of its last event, which is also its ETag.</param>
/// <param name="Decided">The decision that gave it its status, if one did.</param>
public sealed record StoredLink(string Id, Link Link, long Position, DecisionKind? Decided = null) : IStreamDocument
{
    public const string Alias = "link";

    /// <summary>The link in a row: <c>link</c> in this document and in LinkAdded, and <c>after</c> in LinkChanged.</summary>
    public const string LinkSql = $"coalesce({MartenColumns.Data} -> 'link', {MartenColumns.Data} -> 'after')";

    public static Type[] Events => [typeof(LinkAdded), typeof(LinkChanged)];

    /// <summary>When it is to expire or lapse, as a number that can be indexed. It is rounded up, so that nothing ends early.</summary>
    public long? DueUnixMs => Link is { IsActive: true, ExpiresAt: { } end } ? end.ToUnixTimeMilliseconds() + 1 : null;

    public static Link LeftBy(FeedEvent happened) => happened is LinkAdded added ? added.Link : ((LinkChanged)happened).After;

    public static StoredLink After(FeedEvent happened)
    {
        var link = LeftBy(happened);
        return new(link.Id, link, happened.Position);
    }

    public static async Task<StoredLink> LoadAsync(IQuerySession session, string id, CancellationToken cancel) =>
        await session.LoadAsync<StoredLink>(id, cancel) ?? throw NoSuchLink(id);

    /// <summary>The links by id. Ids that are null or unknown are left out.</summary>
    public static async Task<Dictionary<string, Link>> LoadManyAsync(
        IQuerySession session,
        IEnumerable<string?> ids,
        CancellationToken cancel
    )
    {
        var found = await session.LoadManyAsync<StoredLink>(cancel, ids.OfType<string>().Distinct());
        return LinksOf(found);
    }

    /// <summary>Loads a link and the one that it replaces in one read.</summary>
    /// <returns>The first link's document, or null if there is none; and those of the two links that exist, by id.</returns>
    public static async Task<(StoredLink? Stored, Dictionary<string, Link> Concerned)> LoadWithReplacedAsync(
        IQuerySession session,
        string id,
        string? replaces,
        CancellationToken cancel
    )
    {
        var found = await session.LoadManyAsync<StoredLink>(cancel, new[] { id, replaces ?? id }.Distinct());
        return (found.FirstOrDefault(known => known.Id == id), LinksOf(found));
    }

    /// <summary>The oldest first. It is empty if there is no such link.</summary>
    public static async Task<List<FeedEvent>> FindEventsAsync(IQuerySession session, string id, CancellationToken cancel)
    {
        var stream = await session.Events.FetchStreamAsync(id, token: cancel);
        var isOfALink = stream.Count > 0 && stream[0].Data is LinkAdded;
        return isOfALink ? [.. stream.Select(stored => (FeedEvent)stored.Data)] : [];
    }

    /// <summary>The oldest first.</summary>
    public static async Task<List<FeedEvent>> LoadEventsAsync(IQuerySession session, string id, CancellationToken cancel)
    {
        var events = await FindEventsAsync(session, id, cancel);
        if (events.Count == 0)
        {
            throw NoSuchLink(id);
        }

        return events;
    }

    public static RefusalException NoSuchLink(string id) => RefusalException.NotFound($"There is no link {PlainText.Quote(id)}.");

    private static Dictionary<string, Link> LinksOf(IEnumerable<StoredLink> found) =>
        found.ToDictionary(known => known.Id, known => known.Link);
}
