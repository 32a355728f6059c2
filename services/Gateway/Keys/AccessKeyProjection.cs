using Aiem.EventStore.Projections;

namespace Aiem.Gateway.Keys;

public sealed class AccessKeyProjection() : StreamProjection<AccessKey>("key", typeof(KeyIssued), typeof(KeyRevoked))
{
    protected override AccessKey? After(AccessKey? before, string id, FeedEvent happened)
    {
        if (happened is KeyIssued issued)
        {
            return AccessKey.Of(id, issued);
        }

        return before is null ? null : before with { RevokedAt = happened.At };
    }
}
