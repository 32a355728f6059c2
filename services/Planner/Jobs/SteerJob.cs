using static Aiem.Contracts.PlanJobState;

namespace Aiem.Planner.Jobs;

/// <summary>Pauses, resumes and cancels. These only record the wish, and the runner follows the record.</summary>
public static class SteerJob
{
    public static void Map(RouteGroupBuilder plans)
    {
        Map(plans, "pause", "Stops a job, and keeps its best plan.", Paused, from: [Queued, Running], already: [Paused]);
        Map(plans, "resume", "Queues a paused job again.", Queued, from: [Paused], already: [Queued, Running]);
        Map(plans, "cancel", "Ends a job with no plan.", Cancelled, from: [Queued, Running, Paused], already: [Cancelled]);
    }

    private static void Map(
        RouteGroupBuilder plans,
        string verb,
        string summary,
        PlanJobState to,
        PlanJobState[] from,
        PlanJobState[] already
    ) =>
        plans
            .MapPost($"/{{id}}/{verb}", (string id, HttpContext http, CommandRunner commands) =>
                commands.RunAsync(http, Feeds.Plans, async transaction =>
                {
                    var job = (await StoredJob.LoadAsync(transaction.Session, id, http.RequestAborted)).Job;
                    if (!from.Contains(job.State))
                    {
                        if (!already.Contains(job.State))
                        {
                            throw RefusalException.Conflict($"The job is {AiemJson.NameOf(job.State)}, so there is nothing to {verb}.");
                        }

                        return Reply.Ok(job);
                    }

                    transaction.Append(id, new PlanStateChanged { State = to });
                    return Reply.Ok(job with { State = to });
                })
            )
            .Named($"{verb}Plan", summary)
            .Produces<PlanJob>()
            .Refuses(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict);
}
