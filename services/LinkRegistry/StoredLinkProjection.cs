using Aiem.EventStore.Projections;

namespace Aiem.LinkRegistry;

public sealed class StoredLinkProjection() : StreamProjection<StoredLink>(StoredLink.Alias, StoredLink.Events)
{
    protected override StoredLink? After(StoredLink? before, string id, FeedEvent happened) =>
        StoredLink.After(happened) with
        {
            Decided =
                happened is not LinkChanged changed ? null
                : changed.Before.Status == changed.After.Status ? before?.Decided
                : changed.Decision?.Kind,
        };
}
