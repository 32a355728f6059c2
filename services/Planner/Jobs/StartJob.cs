using Aiem.Input.Json;
using Aiem.Planner.Background;
using Aiem.Planner.Channels;
using Aiem.Planner.Registers;
using Aiem.Planning;

namespace Aiem.Planner.Jobs;

public static class StartJob
{
    public static void Map(RouteGroupBuilder plans) =>
        plans
            .MapPost("", StartAsync)
            .Named("startPlan", "Queues a planning job for the proposed links.")
            .AcceptsJson<PlanRequest>()
            .Produces<PlanJob>(StatusCodes.Status202Accepted);

    private static async Task<IResult> StartAsync(HttpContext http, IQuerySession session, CommandRunner commands, RegisterReplica register)
    {
        var (request, choice) = await http.ReadJsonAsync(PlanJson.ReadRequest);
        var state = await register.CatchUpAsync(http.RequestAborted);
        return await commands.RunAsync(http, Feeds.Plans, async transaction =>
        {
            // The channels are copied, so a later change to their plan cannot alter the job.
            var channels = await StoredChannelPlan.ResolveAsync(session, choice, http.RequestAborted);
            request = request with { Channels = channels };

            // The constructor refuses what cannot be planned, so the caller gets 400 now and not a failed job later.
            await BackgroundWork.AnswerAsync(() => new FrequencyPlanner(state.Network, request));

            // Version 7 ids sort by time, so a list in order of id has the oldest job first.
            var job = new PlanJob
            {
                Id = $"{Guid.CreateVersion7(transaction.Now)}",
                State = PlanJobState.Queued,
                Request = request,
                RequestedAt = transaction.Now,
            };
            transaction.Append(job.Id, new PlanRequested { Request = request });
            return new(StatusCodes.Status202Accepted, job, Location: $"{ApiRoutes.Root}/plans/{job.Id}");
        });
    }
}
