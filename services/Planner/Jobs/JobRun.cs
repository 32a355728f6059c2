using System.Diagnostics;
using Aiem.Planner.Background;
using Aiem.Planning;
using Aiem.Radio.Networks;

namespace Aiem.Planner.Jobs;

/// <summary>One stretch of a job's search, from where the last one left off.</summary>
public sealed class JobRun
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly FrequencyPlanner planner;
    private readonly PlanProgress earlier;
    private double? recordedValue;

    /// <exception cref="PlanningException">The register has changed so that the request cannot be planned.</exception>
    public JobRun(StoredJob stored, Network network)
    {
        Id = stored.Id;
        earlier = stored.Job.Progress ?? new() { ElapsedSeconds = 0 };

        // However little is left, a resumed search needs time to take up the plan that it had.
        var limitSeconds = stored.Job.Request.TimeLimitSeconds;
        var remainingSeconds = Math.Max(limitSeconds - earlier.ElapsedSeconds, limitSeconds / 2);
        var request = stored.Job.Request with { TimeLimitSeconds = remainingSeconds };
        planner = new(network, request) { Start = stored.Best, Threads = BackgroundWork.Threads };
    }

    public string Id { get; }

    public PlanProgress Progress => ProgressOf(planner.Draft);

    public Task<Plan> SearchAsync(CancellationToken stop) => BackgroundWork.RunAsync(() => planner.Run(stop));

    public PlanProgressed Checkpoint()
    {
        var draft = planner.Draft;
        var hasNewBest = draft.Assignments is not null && draft.Value != recordedValue;
        recordedValue = draft.Value;
        return new()
        {
            Progress = ProgressOf(draft),
            Best = hasNewBest ? [.. draft.Assignments!.Where(assignment => assignment.Changed)] : null,
        };
    }

    private PlanProgress ProgressOf(PlanDraft draft) =>
        new()
        {
            ElapsedSeconds = Math.Round(earlier.ElapsedSeconds + clock.Elapsed.TotalSeconds, 1),
            Value = draft.Value,
            Bound = draft.Bound,
        };
}
