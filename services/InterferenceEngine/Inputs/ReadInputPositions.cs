using Aiem.EventStore.Subscriptions;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.InterferenceEngine.Inputs;

/// <summary>Asks the producers where their feeds end now, so that a caller can wait for results that reflect all of it.</summary>
public static class ReadInputPositions
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapGet(ExaminationCall.InputsRoute, ReadAsync)
            .Named("getInputs", "The latest positions of all that results depend on. Pass its Aiem-Position header on as atLeast.")
            .WithTags("alerts")
            .Needs(Access.Anyone);

    private static async Task<InputPositions> ReadAsync(HttpContext http, ServiceClient serviceClient, Journal journal)
    {
        var headsByService = await Task.WhenAll(
            serviceClient.HeadsAsync(ServiceNames.Registry, http.RequestAborted),
            serviceClient.HeadsAsync(ServiceNames.Catalog, http.RequestAborted)
        );
        var positions = headsByService
            .SelectMany(heads => heads)
            .Where(head => head.Feed is not Feeds.Approvals)
            .ToDictionary(head => head.Feed, head => head.Position);
        positions[Feeds.Rules] = journal.Heads[Feeds.Rules].Position;

        http.Response.Headers[FeedPosition.Header] = string.Join(", ", positions.Select(feed => new FeedPosition(feed.Key, feed.Value)));
        return new()
        {
            Links = positions[Feeds.Links],
            Patterns = positions[Feeds.Patterns],
            Rules = positions[Feeds.Rules],
        };
    }
}
