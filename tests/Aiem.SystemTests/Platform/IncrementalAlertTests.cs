using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Platform;

public class IncrementalAlertTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task After_random_changes_the_alerts_equal_a_fresh_analysis_and_only_affected_pairs_were_recomputed(bool separateProcesses)
    {
        await using var platform = await Deployment.StartAsync(separateProcesses);
        var (api, register) = (platform.Api, new RandomRegister(seed: 7, AnalysisMethod.Classic, linkCount: 30));
        await platform.LoadAsync(register.Study);
        Assert.NotEmpty(await api.AssertAlertsEqualAnalysisAsync(register.Study));

        await AssertAHarmlessLinkCostsOnlyItsOwnPairsAsync(api, register.Study);

        for (var round = 0; round < 8; round++)
        {
            for (var step = 0; step < 20; step++)
            {
                await api.ApplyAsync(register.Change());
            }

            await api.AssertAlertsEqualAnalysisAsync(register.Study);
        }

        var feed = await api.AssertAlertFeedIsSoundAsync();
        Assert.Equal(3, feed.Select(happened => happened.GetType()).Distinct().Count());
        Assert.True((await api.EngineAsync()).EventsFromBus > 0, "The bus carried nothing.");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task After_kill_9_no_acknowledged_write_is_lost_and_no_alert_is_missing_or_doubled(bool separateProcesses)
    {
        await using var platform = await Deployment.StartAsync(separateProcesses);
        var (api, study) = (platform.Api, new RandomRegister(seed: 11, AnalysisMethod.Classic, linkCount: 120).Study);
        await platform.LoadAsync(study with { Links = [] });

        var acknowledged = 0;
        foreach (var killAt in new[] { 15, 50, 90 })
        {
            var writing = PostUntilCutOffAsync();
            await Wait.UntilAsync(() => Task.FromResult(Volatile.Read(ref acknowledged) >= killAt || writing.IsCompleted), () => "writes");
            await platform.KillAsync();
            await writing;
            await platform.RestartAsync();

            var stored = await api.ListAsync<Link>("links");
            Assert.Subset(stored.Select(Make.Json).ToHashSet(), study.Links.Take(acknowledged).Select(Make.Json).ToHashSet());
            await api.AssertAlertsEqualAnalysisAsync(study with { Links = stored });
        }

        await PostUntilCutOffAsync();
        Assert.Equal(study.Links.Count, (await api.ListAsync<FeedEvent>("feeds/links")).Count);
        Assert.NotEmpty(await api.AssertAlertsEqualAnalysisAsync(study));
        await api.AssertAlertFeedIsSoundAsync();

        // The write that was in flight may or may not have landed. Its key makes the repeat answer 201 either way.
        async Task PostUntilCutOffAsync()
        {
            try
            {
                while (
                    study.Links.ElementAtOrDefault(acknowledged) is { } link
                    && await api.PostAsync("links", link, ("Idempotency-Key", link.Id)) is var answer
                    && (int)answer.Status != 503
                )
                {
                    answer.Expect(201);
                    Interlocked.Increment(ref acknowledged);
                }
            }
            catch (HttpRequestException)
            {
                // The kill.
            }
        }
    }

    /// <summary>Under the classic method every pair is a case, so a fresh analysis would cost some 3,000 of them.</summary>
    private static async Task AssertAHarmlessLinkCostsOnlyItsOwnPairsAsync(Api api, Study study)
    {
        var lonely = Make.Link("lonely", Make.Station(0, 0, 38_000, "p0"), Make.Station(0, 1, 39_000, "p0"));
        var before = await api.EngineAsync();

        (await api.PostAsync("links", lonely)).Expect(201);

        Assert.InRange((await api.EngineAsync()).PairsRecomputed - before.PairsRecomputed, study.Links.Count, 8 * study.Links.Count);
        (await api.PostAsync("links/lonely/reject", new { reason = "Only a probe" })).Expect(200);
    }
}
