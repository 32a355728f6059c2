using static Aiem.Benchmarks.Measure;

namespace Aiem.Benchmarks;

internal static class PlatformBenchmark
{
    private const int SmallRegister = 500;
    private const int WarmUpPosts = 60;
    private const int TimedPosts = 100;

    public static async Task RunAsync(int links)
    {
        var smallMs = await OnSmallRegisterAsync();

        await using var platform = new OneProcess();
        await platform.RestartAsync();
        var study = NationalRegister.Generate(links);
        var (file, peakGb) = (platform.Scratch.WriteJson("study.json", study), 0.0);
        var importSeconds = await SecondsAsync(async () =>
        {
            await using var client = new Child([Programs.Launcher, "import", file, "--data", platform.DataFolder]);
            var importing = Task.Run(async () => (await client.FinishAsync(TimeSpan.FromMinutes(20))).Expect(0));
            peakGb = await PeakGbAsync(() => [platform.Server!.Id, .. Family(platform.PostgresId)], importing);
        });
        var alerts = (await platform.Api.EngineAsync()).OpenAlerts;
        Print($"importing them into aiem serve, until its {alerts:N0} alerts are current", $"{importSeconds:F0} s, within {peakGb:F2} GB");

        await platform.Server!.SignalAsync("TERM");
        Print("restart with them stored, until ready", $"{await SecondsAsync(platform.RestartAsync):F1} s");

        var largeMs = await PostToAlertMsAsync(platform, study);
        Print(
            $"from POST /links to its alert, at {SmallRegister} and at {links:N0} links",
            $"{smallMs:F0} ms and {largeMs:F0} ms: {largeMs / smallMs:F1} times"
        );
    }

    private static async Task<double> OnSmallRegisterAsync()
    {
        await using var platform = new OneProcess();
        await platform.RestartAsync();
        var study = NationalRegister.Generate(SmallRegister);
        await platform.LoadAsync(study);
        return await PostToAlertMsAsync(platform, study);
    }

    /// <summary>The median, as a subscriber to the live feed sees it. Each link is another operator's copy of a stored one, and so is sure to be harmed.</summary>
    private static async Task<double> PostToAlertMsAsync(Deployment platform, Study study)
    {
        List<double> seconds = [];
        await using var live = (await platform.Api.FollowAsync("feeds/alerts")).GetAsyncEnumerator();
        foreach (var original in study.Links.Take(WarmUpPosts + TimedPosts))
        {
            var link = original with { Id = $"copy of {original.Id}", Status = LinkStatus.Proposed, Licensee = "Newcomer" };
            seconds.Add(
                await SecondsAsync(async () =>
                {
                    (await platform.Api.PostAsync("links", link)).Expect(201);
                    while (await live.MoveNextAsync() && !live.Current.Data.Contains($"\"victim\":\"{link.Id}/b\"")) { }
                })
            );
        }

        return 1000 * Median(seconds.Skip(WarmUpPosts));
    }
}
