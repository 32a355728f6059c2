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
        var batch = new InputBatch();
        var known = snapshot.Inputs;
        var inputs = new InputPositions
        {
            Links = known.Links + Take(await serviceClient.ReadFeedAsync(ServiceNames.Registry, Feeds.Links, known.Links, cancel)),
            Patterns =
                known.Patterns + Take(await serviceClient.ReadFeedAsync(ServiceNames.Catalog, Feeds.Patterns, known.Patterns, cancel)),
            Rules = known.Rules + Take(await journal.ReadAsync(Feeds.Rules, known.Rules, int.MaxValue, cancel)),
        };
        var (register, approved) = await approvals.AddToAsync(batch.IsEmpty ? snapshot.Register : snapshot.Register.After(batch), cancel);
        inputs = inputs with { Approvals = approved };
        if (register.Network.Rules.Method is not AnalysisMethod.P452)
        {
            return (register, inputs);
        }

        if (snapshot.TerrainPosition is not { } terrain)
        {
            throw RefusalException.Unavailable("The engine has not recorded its terrain yet.");
        }

        return (register, inputs with { Terrain = terrain });

        int Take(List<FeedEvent> events) => batch.Add(events) ? events.Count : 0;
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
