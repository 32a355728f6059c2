using Aiem.Formats.Input;
using JasperFx.Events;
using Marten.Events.Aggregation;

namespace Aiem.LinkRegistry;

/// <summary>A link as its stream leaves it.</summary>
/// <param name="Position">That of its last event, which is also its ETag.</param>
public sealed record StoredLink(string Id, Link Link, long Position)
{
    public static async Task<StoredLink> LoadAsync(IQuerySession session, string id, CancellationToken cancel) =>
        await session.LoadAsync<StoredLink>(id, cancel) ?? throw RefusalException.NotFound($"There is no link {PlainText.Quote(id)}.");
}

public sealed class StoredLinkProjection : SingleStreamProjection<StoredLink, string>
{
    public override StoredLink? Evolve(StoredLink? snapshot, string id, IEvent e) =>
        e.Data switch
        {
            LinkAdded added => new(id, added.Link, added.Position),
            LinkChanged changed => new(id, changed.After, changed.Position),
            _ => snapshot,
        };
}
