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
    protected override StoredJob? After(StoredJob? before, string id, FeedEvent happened) =>
        (before, happened) switch
        {
            (_, PlanRequested requested) => new(
                id,
                new()
                {
                    Id = id,
                    State = PlanJobState.Queued,
                    Request = requested.Request,
                    RequestedAt = requested.At,
                },
                []
            ),
            ({ } job, PlanStateChanged changed) => job with { Job = job.Job with { State = changed.State, Error = changed.Error } },
            ({ } job, PlanProgressed progressed) => job with
            {
                Job = job.Job with { Progress = progressed.Progress },
                Best = progressed.Best ?? job.Best,
            },
            ({ } job, PlanCompleted completed) => job with
            {
                Job = job.Job with { State = PlanJobState.Completed, Plan = completed.Plan, Inputs = completed.Inputs },
            },
            ({ } job, PlanApplied applied) => job with { Job = job.Job with { AppliedAt = applied.At } },
            _ => throw new InvalidDataException($"The stream of plan {id} starts with {happened.GetType().Name}."),
        };
}
