using Aiem.EventStore.Subscriptions;
using Aiem.InterferenceEngine.Snapshots;
using Aiem.Licensing.Registers;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.InterferenceEngine.Applications;

/// <summary>Reads the register as the registry and the catalog have it now, even if the alerts are behind.</summary>
public sealed class LatestRegisterReader(EngineView view, ServiceClient serviceClient, Journal journal, ApprovalsCache approvals)
{
    /// <summary>Applies to a copy of the snapshot all that the feeds have gained since. It never waits for the analysis loop.</summary>
    public async Task<(Register Register, InputPositions Inputs)> ReadAsync(CancellationToken cancel)
    {
        var snapshot = view.Current;
        var known = snapshot.Inputs;
        var links = await serviceClient.ReadFeedAsync(ServiceNames.Registry, Feeds.Links, known.Links, cancel);
        var patterns = await serviceClient.ReadFeedAsync(ServiceNames.Catalog, Feeds.Patterns, known.Patterns, cancel);
        var rules = await journal.ReadAsync(Feeds.Rules, known.Rules, int.MaxValue, cancel);
        var batch = InputBatch.Of([.. links, .. patterns, .. rules]);
        var latest = batch.IsEmpty ? snapshot.Register : snapshot.Register.After(batch);
        var (register, approvalsPosition) = await approvals.AddToAsync(latest, cancel);

        var needsTerrain = register.Network.Method.NeedsTerrain;
        if (needsTerrain && snapshot.TerrainPosition is null)
        {
            throw RefusalException.Unavailable("The engine has not recorded its terrain yet.");
        }

        var inputs = new InputPositions
        {
            Links = known.Links + links.Count,
            Patterns = known.Patterns + patterns.Count,
            Rules = known.Rules + rules.Count,
            Approvals = approvalsPosition,
            Terrain = needsTerrain ? snapshot.TerrainPosition : null,
        };
        return (register, inputs);
    }
}
