using Aiem.Formats.Input;

namespace Aiem.LinkRegistry;

/// <summary>A link as its stream leaves it.</summary>
/// <param name="Position">That of its last event, which is also its ETag.</param>
public sealed record StoredLink(string Id, Link Link, long Position) : IStreamDocument
{
    public static async Task<StoredLink> LoadAsync(IQuerySession session, string id, CancellationToken cancel) =>
        await session.LoadAsync<StoredLink>(id, cancel) ?? throw RefusalException.NotFound($"There is no link {PlainText.Quote(id)}.");
}

public sealed class StoredLinkProjection() : StreamProjection<StoredLink>("link", typeof(LinkAdded), typeof(LinkChanged))
{
    protected override StoredLink? After(StoredLink? before, string id, FeedEvent happened) =>
        new(id, happened is LinkAdded added ? added.Link : ((LinkChanged)happened).After, happened.Position);
}
