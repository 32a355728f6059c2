using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Platform;

[Collection(typeof(Composed))]
public class PlanJobTests(ComposedPlatform platform)
{
    [Fact]
    public async Task A_job_is_paused_resumed_carried_over_a_crash_and_cancelled()
    {
        var api = platform.Api;
        string[] links = [.. HardStudy.Overcrowded.Links.Select(link => link.Id)];
        (await api.PostAsync("imports/links", HardStudy.Overcrowded)).Expect(200);
        var id = await api.StartPlanAsync(
            new
            {
                Objective = "least-harm",
                Links = links,
                HardStudy.Overcrowded.Channels,
                TimeLimitSeconds = 3000,
            }
        );
        await api.WaitForPlanAsync(id, job => job.Progress?.Value > 0);

        (await api.PostAsync($"plans/{id}/pause", new { })).Expect(200);
        var paused = await api.WaitForPlanAsync(id, job => job is { State: PlanJobState.Paused, Progress.Value: > 0 });

        // A paused job makes way for the next.
        var other = await api.CompletePlanAsync(
            new
            {
                Links = links,
                HardStudy.Overcrowded.Channels,
                Restrictions = new[] { new { Link = "hard0", Pinned = true } },
            }
        );
        Assert.Equal(PlanOutcome.Infeasible, other.Plan!.Outcome);
        (await api.PostAsync($"plans/{other.Id}/apply", new { })).Refusal(409);

        (await api.PostAsync($"plans/{id}/resume", new { })).Expect(200);
        await api.WaitForPlanAsync(id, job => job.State is PlanJobState.Running);
        await platform.KillAsync("planner");
        await platform.RestartAsync();
        await api.WaitForPlanAsync(id, job =>
            job.Progress!.ElapsedSeconds > paused.Progress!.ElapsedSeconds && job.Progress.Value <= paused.Progress.Value
        );

        Assert.Equal(PlanJobState.Cancelled, (await api.PostAsync($"plans/{id}/cancel", new { })).Expect(200).As<PlanJob>().State);
        (await api.PostAsync($"plans/{id}/resume", new { })).Refusal(409);
    }
}
