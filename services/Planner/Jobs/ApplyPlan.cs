using Aiem.Planner.Registers;
using Aiem.Planning;
using Aiem.ServiceDefaults.Calls;

namespace Aiem.Planner.Jobs;

/// <summary>
/// Checks a plan against the register as it is now, and has the registry store it only if no link has changed since that check. The
/// registry's events name the plan, so a repeat after a crash finds the work done.
/// </summary>
public static class ApplyPlan
{
    private const int MaxAttempts = 5;

    public static void Map(RouteGroupBuilder plans) =>
        plans
            .MapPost("/{id}/apply", ApplyAsync)
            .Named("applyPlan", "Changes all of a plan's links or none. It is refused if anything that the plan relied on has changed.")
            .Produces<PlanJob>()
            .Refuses(StatusCodes.Status404NotFound, StatusCodes.Status409Conflict);

    private static Task<IResult> ApplyAsync(
        string id,
        HttpContext http,
        CommandRunner commands,
        RegisterCopy register,
        ServiceClient serviceClient
    ) => commands.RunAsync(http, Feeds.Plans, async transaction =>
        {
            var job = (await StoredJob.LoadAsync(transaction.Session, id, http.RequestAborted)).Job;
            if (WhyNotApplicable(job) is { } reason)
            {
                throw RefusalException.Conflict(reason);
            }

            for (var attempt = 0; attempt < MaxAttempts; attempt++)
            {
                if (await TryStoreAsync(job, register, serviceClient, Caller.Of(http).Name, http.RequestAborted) is { } position)
                {
                    transaction.Append(id, new PlanApplied { LinksPosition = position });
                    return Reply.Ok(job with { AppliedAt = transaction.Now }) with { Position = new(Feeds.Links, position) };
                }
            }

            throw RefusalException.Unavailable("The register kept changing while the plan was checked. Try again.");
        });

    private static string? WhyNotApplicable(PlanJob job) =>
        job switch
        {
            { AppliedAt: not null } => "The plan has been applied already.",
            { Plan: null } => $"The job is {AiemJson.NameOf(job.State)}, and has no plan to apply.",
            { Plan.Outcome: PlanOutcome.Infeasible or PlanOutcome.Unknown } =>
                $"The job's outcome is {AiemJson.NameOf(job.Plan.Outcome)}, so it has no plan to apply.",
            _ => null,
        };

    /// <returns>The position of its last change, or null if a link changed during the check.</returns>
    private static async Task<long?> TryStoreAsync(
        PlanJob job,
        RegisterCopy register,
        ServiceClient serviceClient,
        string actor,
        CancellationToken cancel
    )
    {
        var now = await register.CatchUpAsync(cancel);
        var news = await register.ReadSinceAsync(job.Inputs!, cancel);
        if (news.LinkEvents.OfType<LinkChanged>().LastOrDefault(change => change.Plan == job.Id) is { } done)
        {
            return done.Position;
        }

        if (news.Inputs != now.Inputs)
        {
            return null;
        }

        if (await BackgroundWork.RunAsync(() => WhyStale(job.Plan!, job.Inputs!, now, news)) is { } reason)
        {
            throw RefusalException.Conflict($"The plan is stale: {reason}. Nothing was changed. Plan again.");
        }

        try
        {
            var retuning = new Retuning(job.Id, now.Inputs.Links, [.. job.Plan!.Assignments.Where(assignment => assignment.Changed)]);
            return await serviceClient.PostAsync<long>(ServiceNames.Registry, Retuning.Route, retuning, actor, cancel);
        }
        catch (RefusalException refusal) when (refusal.Status is StatusCodes.Status409Conflict)
        {
            return null;
        }
    }

    private static string? WhyStale(Plan plan, InputPositions planned, RegisterState now, RegisterNews news)
    {
        if (news.Batch.Rules is not null)
        {
            return "the rules have changed";
        }

        if (news.Inputs.Terrain != planned.Terrain)
        {
            return "the terrain has changed";
        }

        var changed = news.LinkEvents.SelectMany(StatesIn);
        var repatterned = now.Network.LinksUsing(news.Batch.Patterns);
        return PlanReliance.WhyStale(plan, now.Network, [.. changed, .. repatterned]);
    }

    /// <summary>The link as it was, if it was there, and as it became.</summary>
    private static Link[] StatesIn(FeedEvent happened) =>
        happened is LinkChanged change ? [change.Before, change.After] : [((LinkAdded)happened).Link];
}
