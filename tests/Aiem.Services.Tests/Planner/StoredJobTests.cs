using Aiem.Planner.Jobs;
using static Aiem.Services.Tests.Examples;

namespace Aiem.Services.Tests.Planner;

/// <summary>The life of a job, as docs/planning.md describes it.</summary>
public class StoredJobTests
{
    private static readonly PlanRequested Requested = new()
    {
        At = Now,
        Request = new() { Objective = PlanObjective.LeastHarm },
    };

    private static readonly Assignment[] Best = [Assignment.Of(Proposed, Proposed with { Polarization = Polarization.H })];

    private static readonly PlanProgressed Improved = new()
    {
        Progress = new() { ElapsedSeconds = 10, Value = 4 },
        Best = Best,
    };

    [Fact]
    public void A_new_job_is_queued_with_no_plan()
    {
        var stored = Replay(Requested);

        Assert.Equal((PlanJobState.Queued, Now, Requested.Request), (stored.Job.State, stored.Job.RequestedAt, stored.Job.Request));
        Assert.Null(stored.Job.Plan);
        Assert.Empty(stored.Best);
    }

    [Fact]
    public void A_job_that_is_paused_and_resumed_keeps_its_best_plan_and_the_time_used()
    {
        var stored = Replay(Requested, Became(PlanJobState.Running), Improved, Became(PlanJobState.Paused), Became(PlanJobState.Queued));

        Assert.Equal((PlanJobState.Queued, Improved.Progress), (stored.Job.State, stored.Job.Progress));
        Assert.Equal(Best, stored.Best);
    }

    [Fact]
    public void Progress_without_a_better_plan_keeps_the_best_one()
    {
        var stored = Replay(Requested, Improved, new PlanProgressed { Progress = Improved.Progress with { ElapsedSeconds = 20 } });

        Assert.Equal(20, stored.Job.Progress!.ElapsedSeconds);
        Assert.Equal(Best, stored.Best);
    }

    [Theory]
    [InlineData(PlanJobState.Cancelled, null)]
    [InlineData(PlanJobState.Failed, "The link is gone.")]
    public void A_job_that_is_cancelled_or_fails_ends_with_no_plan(PlanJobState state, string? error)
    {
        var job = Replay(Requested, Improved, Became(state) with { Error = error }).Job;

        Assert.Equal((state, error), (job.State, job.Error));
        Assert.Null(job.Plan);
    }

    [Fact]
    public void A_completed_job_has_its_plan_and_its_inputs_and_later_the_time_when_it_was_applied()
    {
        var completed = new PlanCompleted
        {
            Id = "job",
            Inputs = Inputs,
            Plan = new()
            {
                Outcome = PlanOutcome.Optimal,
                Objective = PlanObjective.LeastHarm,
                Clean = true,
                Assignments = Best,
            },
        };

        var job = Replay(Requested, completed).Job;
        var applied = Replay(Requested, completed, new PlanApplied { At = Now.AddHours(1), LinksPosition = 8 }).Job;

        Assert.Equal((PlanJobState.Completed, completed.Plan, Inputs), (job.State, job.Plan, job.Inputs));
        Assert.Null(job.AppliedAt);
        Assert.Equal(job with { AppliedAt = Now.AddHours(1) }, applied);
    }

    private static PlanStateChanged Became(PlanJobState state) => new() { State = state };

    private static StoredJob Replay(params FeedEvent[] events) => Assert.IsType<StoredJob>(new StoredJobProjection().Replay("job", events));
}
