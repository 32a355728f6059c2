using Aiem.Input.Json;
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

    private static async Task<IResult> StartAsync(HttpContext http, IQuerySession session, CommandRunner commands, RegisterCopy register)
    {
        var (request, choice) = await http.ReadJsonAsync(PlanJson.ReadRequest);
        var network = (await register.CatchUpAsync(http.RequestAborted)).Network;
        return await commands.RunAsync(http, Feeds.Plans, async transaction =>
        {
            // The channels are copied, so a later change to their plan cannot alter the job.
            request = request with { Channels = await StoredChannelPlan.ResolveAsync(session, choice, http.RequestAborted) };
            await BackgroundWork.AnswerAsync(() => new FrequencyPlanner(network, request));

            // These ids sort by time, and so the list does.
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
