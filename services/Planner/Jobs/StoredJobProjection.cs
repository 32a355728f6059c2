using Aiem.EventStore.Projections;

namespace Aiem.Planner.Jobs;

public sealed class StoredJobProjection()
    : StreamProjection<StoredJob>(
        "job",
        typeof(PlanRequested),
        typeof(PlanStateChanged),
        typeof(PlanProgressed),
        typeof(PlanCompleted),
        typeof(PlanApplied)
    )
{
    protected override StoredJob? After(StoredJob? before, string id, FeedEvent happened)
    {
        if (happened is PlanRequested requested)
        {
            return new(id, QueuedJob(id, requested), Best: []);
        }

        if (before is null)
        {
            throw Unexpected(id, happened);
        }

        var job = happened switch
        {
            PlanStateChanged changed => before.Job with { State = changed.State, Error = changed.Error },
            PlanProgressed progressed => before.Job with { Progress = progressed.Progress },
            PlanCompleted completed => before.Job with { State = PlanJobState.Completed, Plan = completed.Plan, Inputs = completed.Inputs },
            PlanApplied applied => before.Job with { AppliedAt = applied.At },
            _ => throw Unexpected(id, happened),
        };
        var newBest = (happened as PlanProgressed)?.Best;
        return before with { Job = job, Best = newBest ?? before.Best };
    }

    private static PlanJob QueuedJob(string id, PlanRequested requested) =>
        new()
        {
            Id = id,
            State = PlanJobState.Queued,
            Request = requested.Request,
            RequestedAt = requested.At,
        };

    private static InvalidDataException Unexpected(string id, FeedEvent happened) =>
        new($"The stream of plan {id} starts with {happened.GetType().Name}.");
}
