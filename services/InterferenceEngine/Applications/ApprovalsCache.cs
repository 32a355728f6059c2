using System.Collections.Immutable;
using Aiem.EventStore.Subscriptions;
using Aiem.Licensing.Registers;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.InterferenceEngine.Applications;

/// <summary>The catalog's approvals. No alert depends on them, so they are read only for a verdict under rules that require them.</summary>
public sealed class ApprovalsCache(ServiceClient serviceClient)
{
    private volatile ImmutableList<FeedEvent> known = [];

    /// <returns>The register with all approvals so far, and their position. If the rules need none, the same one and null.</returns>
    public async Task<(Register Register, long? Position)> AddToAsync(Register register, CancellationToken cancel)
    {
        if (!register.RequiresApproval)
        {
            return (register, null);
        }

        // No lock is needed. Of two calls at once, the last to finish may store the shorter list, and the next call reads the rest again.
        var events = known;
        var newer = await serviceClient.ReadFeedAsync(ServiceNames.Catalog, Feeds.Approvals, events.Count, cancel);
        events = events.AddRange(newer);
        known = events;
        return (register.WithApprovals(events), events.Count);
    }
}
