using Aiem.Formats.Input;

namespace Aiem.Planner.Jobs;

/// <summary>A job as its stream leaves it.</summary>
/// <param name="Best">Where its search goes on from.</param>
public sealed record StoredJob(string Id, PlanJob Job, IReadOnlyList<Assignment> Best) : IStreamDocument
{
    public const string Feed = "jobs";

    public static async Task<StoredJob> LoadAsync(IQuerySession session, string id, CancellationToken cancel) =>
        await session.LoadAsync<StoredJob>(id, cancel)
        ?? throw RefusalException.NotFound($"There is no plan {PlainText.Quote(id)}. Supply the id that POST /plans gave.");
}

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
