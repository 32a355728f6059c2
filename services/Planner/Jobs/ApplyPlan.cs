using Aiem.Planner.Background;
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
        RegisterReplica register,
        ServiceClient serviceClient
    ) => commands.RunAsync(http, Feeds.Plans, async transaction =>
        {
            var stored = await StoredJob.LoadAsync(transaction.Session, id, http.RequestAborted);
            var job = stored.Job;
            CheckIsApplicable(job);
            for (var attempt = 0; attempt < MaxAttempts; attempt++)
            {
                var storedAt = await TryStoreAsync(job, register, serviceClient, Caller.Of(http).Name, http.RequestAborted);
                if (storedAt is { } position)
                {
                    transaction.Append(id, new PlanApplied { LinksPosition = position });
                    var applied = job with { AppliedAt = transaction.Now };
                    return Reply.Ok(applied) with { Position = new(Feeds.Links, position) };
                }
            }

            throw RefusalException.Unavailable("The register kept changing while the plan was checked. Try again.");
        });

    private static void CheckIsApplicable(PlanJob job)
    {
        if (job.AppliedAt is not null)
        {
            throw RefusalException.Conflict("The plan has been applied already.");
        }

        if (job.Plan is null)
        {
            throw RefusalException.Conflict($"The job is {AiemJson.NameOf(job.State)}, and has no plan to apply.");
        }

        if (job.Plan.Outcome is PlanOutcome.Infeasible or PlanOutcome.Unknown)
        {
            throw RefusalException.Conflict($"The job's outcome is {AiemJson.NameOf(job.Plan.Outcome)}, so it has no plan to apply.");
        }
    }

    /// <returns>The position of the plan's last change, or null if the register changed during the check.</returns>
    private static async Task<long?> TryStoreAsync(
        PlanJob job,
        RegisterReplica register,
        ServiceClient serviceClient,
        string actor,
        CancellationToken cancel
    )
    {
        var now = await register.CatchUpAsync(cancel);
        var changes = await register.ReadSinceAsync(job.Inputs!, cancel);
        var alreadyStored = changes.LinkEvents.OfType<LinkChanged>().LastOrDefault(change => change.Plan == job.Id);
        if (alreadyStored is not null)
        {
            return alreadyStored.Position;
        }

        // Something was written between the two reads.
        if (changes.Inputs != now.Inputs)
        {
            return null;
        }

        var reason = await BackgroundWork.RunAsync(() => WhyStale(job.Plan!, job.Inputs!, now, changes));
        if (reason is not null)
        {
            throw RefusalException.Conflict($"The plan is stale: {reason}. Nothing was changed. Plan again.");
        }

        var retuning = new Retuning(job.Id, now.Inputs.Links, [.. job.Plan!.Assignments.Where(assignment => assignment.Changed)]);
        try
        {
            return await serviceClient.PostAsync<long>(ServiceNames.Registry, Retuning.Route, retuning, actor, cancel);
        }
        catch (RefusalException refusal) when (refusal.Status is StatusCodes.Status409Conflict)
        {
            return null;
        }
    }

    private static string? WhyStale(Plan plan, InputPositions planned, RegisterState now, RegisterChanges changes)
    {
        if (changes.Batch.Rules is not null)
        {
            return "the rules have changed";
        }

        if (changes.Inputs.Terrain != planned.Terrain)
        {
            return "the terrain has changed";
        }

        var changed = changes.LinkEvents.SelectMany(StatesIn);
        var withChangedPattern = now.Network.LinksUsing(changes.Batch.Patterns);
        return PlanStaleness.WhyStale(plan, now.Network, [.. changed, .. withChangedPattern]);
    }

    /// <summary>The link as it was, if it was there, and as it became.</summary>
    private static Link[] StatesIn(FeedEvent happened) =>
        happened is LinkChanged change ? [change.Before, change.After] : [((LinkAdded)happened).Link];
}
