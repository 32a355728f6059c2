using Aiem.EventStore.Projections;

namespace Aiem.Gateway.Keys;

public sealed class AccessKeyProjection() : StreamProjection<AccessKey>("key", typeof(KeyIssued), typeof(KeyRevoked))
{
    protected override AccessKey? After(AccessKey? before, string id, FeedEvent happened)
    {
        if (happened is KeyIssued issued)
        {
            return new(id, issued.Name, issued.Role, issued.Digest, issued.Licensee);
        }

        if (before is null)
        {
            return null;
        }

        return before with
        {
            RevokedAt = happened.At,
        };
    }
}
