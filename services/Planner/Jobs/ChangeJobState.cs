using static Aiem.Contracts.PlanJobState;

namespace Aiem.Planner.Jobs;

/// <summary>Pauses, resumes and cancels. These routes only store the new state, which the runner watches.</summary>
public static class ChangeJobState
{
    private static readonly Transition Pause = new("pause", To: Paused, From: [Queued, Running], AlreadyDoneIn: [Paused]);
    private static readonly Transition Resume = new("resume", To: Queued, From: [Paused], AlreadyDoneIn: [Queued, Running]);
    private static readonly Transition Cancel = new("cancel", To: Cancelled, From: [Queued, Running, Paused], AlreadyDoneIn: [Cancelled]);

    public static void Map(RouteGroupBuilder plans)
    {
        Map(plans, Pause, "Stops a job, and keeps its best plan.");
        Map(plans, Resume, "Queues a paused job again.");
        Map(plans, Cancel, "Ends a job with no plan.");
    }

    private static void Map(RouteGroupBuilder plans, Transition transition, string summary) =>
        plans
            .MapPost($"/{{id}}/{transition.Verb}", (string id, HttpContext http, CommandRunner commands) =>
                ChangeAsync(id, transition, http, commands)
            )
            .Named($"{transition.Verb}Plan", summary)
            .Produces<PlanJob>()
            .Refuses(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict);

    private static Task<IResult> ChangeAsync(string id, Transition transition, HttpContext http, CommandRunner commands) =>
        commands.RunAsync(http, Feeds.Plans, async transaction =>
        {
            var stored = await StoredJob.LoadAsync(transaction.Session, id, http.RequestAborted);
            var job = stored.Job;
            if (transition.AlreadyDoneIn.Contains(job.State))
            {
                return Reply.Ok(job);
            }

            if (!transition.From.Contains(job.State))
            {
                throw RefusalException.Conflict($"The job is {AiemJson.NameOf(job.State)}, so there is nothing to {transition.Verb}.");
            }

            transaction.Append(id, new PlanStateChanged { State = transition.To });
            return Reply.Ok(job with { State = transition.To });
        });

    private sealed record Transition(string Verb, PlanJobState To, PlanJobState[] From, PlanJobState[] AlreadyDoneIn);
}
