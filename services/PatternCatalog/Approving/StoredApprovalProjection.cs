using Aiem.EventStore.Projections;

namespace Aiem.PatternCatalog.Approving;

public sealed class StoredApprovalProjection() : StreamProjection<StoredApproval>("approval", StoredApproval.Events)
{
    protected override StoredApproval? After(StoredApproval? before, string id, FeedEvent happened) =>
        happened is AntennaApproved approved ? new(id, approved.Approval) : null;
}
