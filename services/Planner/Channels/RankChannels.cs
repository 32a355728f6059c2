using Aiem.Input.Json;
using Aiem.Input.Text;
using Aiem.Planner.Background;
using Aiem.Planner.Registers;
using Aiem.Planning;
using Aiem.Radio.Analysis;

namespace Aiem.Planner.Channels;

public static class RankChannels
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/rankings", RankAsync)
            .Named("rankChannels", "Ranks every channel and polarization for one link against the register. Nothing is stored.")
            .WithTags("plans")
            .Needs(Access.Apply)
            .AcceptsJson<RankingRequest>();

    private static async Task<ChannelRanking> RankAsync(HttpContext http, IQuerySession session, RegisterReplica replica)
    {
        var cancel = http.RequestAborted;
        var (givenLink, id, choice) = await http.ReadJsonAsync(PlanJson.ReadRanking);
        var channels = await StoredChannelPlan.ResolveAsync(session, choice, cancel);
        var (register, inputs) = await replica.CatchUpAsync(cancel);
        var link = givenLink ?? register.Network.Find(id!)?.Link;
        if (link is null)
        {
            throw RefusalException.Invalid(
                "link",
                $"there is no proposed or licensed link {PlainText.Quote(id!)}. Supply the id of one, or a whole link"
            );
        }

        http.Response.Headers[FeedPosition.Header] = new FeedPosition(Feeds.Links, inputs.Links).ToString();
        var options = new AnalysisOptions { Threads = BackgroundWork.Threads, Cancellation = cancel };
        return await BackgroundWork.AnswerAsync(() => ChannelRanker.Rank(register.Network, link, channels, options, register.Receivers));
    }
}
