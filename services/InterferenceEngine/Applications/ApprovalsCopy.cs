using System.Collections.Immutable;
using Aiem.EventStore.Subscriptions;
using Aiem.Licensing.Registers;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.InterferenceEngine.Applications;

/// <summary>The catalog's approvals. No alert depends on them, so they are read when a verdict needs them, and only under rules that ask.</summary>
public sealed class ApprovalsCopy(ServiceClient serviceClient)
{
    private volatile ImmutableList<FeedEvent> known = [];

    /// <returns>The register with all approvals so far and their position, or else as it was and with none.</returns>
    public async Task<(Register Register, long? Position)> AddToAsync(Register register, CancellationToken cancel)
    {
        if (!register.RequiresApproval)
        {
            return (register, null);
        }

        // Of two calls at once the later may put back a shorter copy, which the next one makes up.
        var events = known;
        var newer = await serviceClient.ReadFeedAsync(ServiceNames.Catalog, Feeds.Approvals, events.Count, cancel);
        events = events.AddRange(newer);
        known = events;
        return (register.WithApprovals(events), events.Count);
    }
}
