using Aiem.Input.Json;
using Aiem.Input.Text;
using Aiem.Planner.Registers;
using Aiem.Planning;

namespace Aiem.Planner.Channels;

public static class RankChannels
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/rankings", async (HttpContext http, IQuerySession session, RegisterCopy register) =>
            {
                var (given, id, choice) = await http.ReadJsonAsync(PlanJson.ReadRanking);
                var channels = await StoredChannelPlan.ResolveAsync(session, choice, http.RequestAborted);
                var (current, inputs) = await register.CatchUpAsync(http.RequestAborted);
                var network = current.Network;
                var link = given
                    ?? network.Find(id!)?.Link
                    ?? throw RefusalException.Invalid(
                        "link",
                        $"there is no proposed or licensed link {PlainText.Quote(id!)}. Supply the id of one, or a whole link"
                    );
                http.Response.Headers[FeedPosition.Header] = new FeedPosition(Feeds.Links, inputs.Links).ToString();
                return await BackgroundWork.AnswerAsync(() =>
                    ChannelRanker.Rank(
                        network,
                        link,
                        channels,
                        new() { Threads = BackgroundWork.Threads, Cancellation = http.RequestAborted },
                        current.Receivers
                    )
                );
            })
            .Named("rankChannels", "Ranks every channel and polarization for one link against the register. Nothing is stored.")
            .WithTags("plans")
            .Needs(Access.Apply)
            .AcceptsJson<RankingRequest>();
}
