using Aiem.EventStore.Subscriptions;
using Aiem.InterferenceEngine.Judging;
using Aiem.Licensing.Registers;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.InterferenceEngine.Applications;

/// <summary>The register as its owners have it this moment, however far the alerts have come.</summary>
public sealed class PresentRegister(EngineView view, ServiceClient serviceClient, Journal journal, ApprovalsCopy approvals)
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet(ExaminationCall.InputsRoute, (HttpContext http, PresentRegister present) => present.AnswerPositionsAsync(http))
            .Named("getInputs", "The latest positions of all that results depend on. Pass its Aiem-Position header on as atLeast.")
            .WithTags("alerts")
            .Needs(Access.Anyone);

    /// <summary>The engine's snapshot, and on a copy of it all that the feeds have since gained. It never waits for the engine's own turn.</summary>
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

    private async Task<InputPositions> AnswerPositionsAsync(HttpContext http)
    {
        var others = await Task.WhenAll(
            serviceClient.HeadsAsync(ServiceNames.Registry, http.RequestAborted),
            serviceClient.HeadsAsync(ServiceNames.Catalog, http.RequestAborted)
        );
        var ends = others
            .SelectMany(heads => heads)
            .Where(head => head.Feed is not Feeds.Approvals)
            .ToDictionary(head => head.Feed, head => head.Position);
        ends[Feeds.Rules] = journal.Heads[Feeds.Rules].Position;
        http.Response.Headers[FeedPosition.Header] = string.Join(", ", ends.Select(end => new FeedPosition(end.Key, end.Value)));
        return new()
        {
            Links = ends[Feeds.Links],
            Patterns = ends[Feeds.Patterns],
            Rules = ends[Feeds.Rules],
        };
    }
}
