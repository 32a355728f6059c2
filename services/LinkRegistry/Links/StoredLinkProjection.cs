using Aiem.EventStore.Projections;

namespace Aiem.LinkRegistry.Links;

public sealed class StoredLinkProjection() : StreamProjection<StoredLink>(StoredLink.Alias, StoredLink.Events)
{
    protected override StoredLink? After(StoredLink? before, string id, FeedEvent happened) =>
        StoredLink.After(happened) with
        {
            Decided = DecisionBehindStatus(before, happened),
        };

    private static DecisionKind? DecisionBehindStatus(StoredLink? before, FeedEvent happened)
    {
        if (happened is not LinkChanged changed)
        {
            return null;
        }

        var keepsStatus = changed.Before.Status == changed.After.Status;
        return keepsStatus ? before?.Decided : changed.Decision?.Kind;
    }
}
