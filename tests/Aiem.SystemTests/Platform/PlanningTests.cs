using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Platform;

public class PlanningTests
{
    [Fact]
    public async Task Montevideo_is_imported_planned_and_applied_and_no_alert_is_left()
    {
        await using var platform = await Deployment.StartAsync(separateProcesses: false);
        var api = platform.Api;
        Assert.Contains("no proposed links", (await api.PostAsync("plans", new { })).Refusal(400).Detail);
        (await platform.AiemAsync("import", Repository.Sample("montevideo", "study.json"))).Expect(0);
        Assert.Equal(2, (await api.AlertsAsync()).Count);
        await RefusesBadInputAsync(api);

        // An import that is refused brings no channels.
        var study = Repository.SampleStudy("montevideo");
        var clashing = study with { Links = [study.Links[0] with { Licensee = "Another" }], Channels = HardStudy.Overcrowded.Channels };
        (await platform.AiemAsync("import", platform.Scratch.WriteJson("clashing.json", clashing))).Expect(2);
        Assert.Equal(study.Channels, (await api.GetAsync("channel-plans/imported")).As<ChannelPlan>().Channels);

        var ranking = (await api.PostAsync("rankings", new { Link = "N-1" })).Expect(200).As<ChannelRanking>();
        Assert.True(ranking.Items[0].Clean && !ranking.Items.Single(item => item.Current).Clean);

        // A plan goes stale when a link near it changes, and nothing of it is stored then.
        var stale = await api.CompletePlanAsync(new { });
        var existing = await api.GetAsync("links/E-1");
        var changed = (
            await api.PutAsync("links/E-1", existing.As<Link>() with { Licensee = "Another" }, ("If-Match", existing.ETag))
        ).Expect(200);
        Assert.Contains("E-1", (await api.PostAsync($"plans/{stale.Id}/apply", new { })).Refusal(409).Detail);
        Assert.Equal(changed.Position, (await api.GetAsync("links?limit=1")).Position);

        (await api.PutAsync("channel-plans/mine", new { study.Channels })).Expect(201);
        var job = await api.CompletePlanAsync(new { Objective = "fewest-changes", Channels = "mine" });
        Assert.Equal((PlanOutcome.Optimal, 1), (job.Plan!.Outcome, job.Plan.Value));
        var applied = (await api.PostAsync($"plans/{job.Id}/apply", new { })).Expect(200);

        Assert.Empty(await api.ListAsync<Alert>($"alerts?atLeast={applied.Position}"));
        var change = Assert.IsType<LinkChanged>((await api.GetAsync("feeds/links")).As<Page<FeedEvent>>().Items[^1]);
        Assert.Equal((job.Id, "admin", applied.Position), (change.Plan, change.Actor, $"links:{change.Position}"));
        Assert.Equal(
            [stale.Id, job.Id],
            (await api.GetAsync("feeds/plans")).As<Page<FeedEvent>>().Items.Cast<PlanCompleted>().Select(done => done.Id)
        );
        (await api.PostAsync($"plans/{job.Id}/apply", new { })).Refusal(409);
        (await api.PostAsync($"plans/{job.Id}/pause", new { })).Refusal(409);
    }

    private static async Task RefusesBadInputAsync(Api api)
    {
        Assert.Contains("no channel plan 'nowhere'", (await api.PostAsync("plans", new { Channels = "nowhere" })).Refusal(400).Detail);
        Assert.Contains("no channels", (await api.PostAsync("plans", new { Channels = Array.Empty<Channel>() })).Refusal(400).Detail);
        Assert.Contains("fits none", (await api.PostAsync("plans", new { HardStudy.Overcrowded.Channels })).Refusal(400).Detail);
        Assert.Contains("least-harm", (await api.PostAsync("plans", new { Objective = "best" })).Refusal(400).Detail);
        (await api.GetAsync("plans/nowhere")).Refusal(404);
        (await api.PutAsync("channel-plans/F.384-6425-40", new { HardStudy.Overcrowded.Channels })).Refusal(409);
    }
}
