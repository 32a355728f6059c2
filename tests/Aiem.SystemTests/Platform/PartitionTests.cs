using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Platform;

/// <summary>Several engine processes give one list of alerts.</summary>
[Collection(typeof(Composed))]
public sealed class PartitionTests(ComposedPlatform platform)
{
    private readonly Api api = platform.Api;

    [Fact]
    public async Task A_receiver_that_is_retuned_into_another_partition_keeps_its_alert()
    {
        var victim = await platform.PostClashAsync("crossing", 11_900);
        var raisedAt = (await api.AlertsAsync()).Single(alert => alert.Victim == victim).RaisedAt;

        foreach (var frequencyMHz in new[] { 12_000, 11_999, 12_100 })
        {
            Link[] retuned =
            [
                Make.Eastward("crossing", 0, frequencyMHz, pattern: null),
                Make.Eastward("crossing culprit", -50, frequencyMHz, pattern: null),
            ];
            (await api.PostAsync("imports/links?replace=true", new Study { Links = retuned })).Expect(200);

            Assert.Equal(raisedAt, (await api.AlertsAsync()).Single(alert => alert.Victim == victim).RaisedAt);
        }
    }

    [Fact]
    public async Task Changing_the_number_of_partitions_adds_no_event_and_loses_no_alert()
    {
        string[] victims = [await platform.PostClashAsync("low", 3000), await platform.PostClashAsync("high", 26_000)];
        var before = await api.AssertAlertFeedIsSoundAsync();
        var engine = platform.Workloads.Single(workload => workload.Name is "engine").Environment;

        foreach (var splitMHz in new[] { "", "2000", engine["Aiem__Partitions__SplitMHz"] })
        {
            engine["Aiem__Partitions__SplitMHz"] = splitMHz;
            await platform.KillAsync("engine");
            await platform.RestartAsync();

            Assert.Subset((await api.AlertsAsync()).Select(alert => alert.Victim).ToHashSet(), victims.ToHashSet());
            Assert.Equal(before.Count, (await api.AssertAlertFeedIsSoundAsync()).Count);
        }
    }

    [Fact]
    public async Task Two_engines_that_overlap_raise_each_alert_once()
    {
        var environment = platform.EnvironmentOf("engine", Child.FreePort());
        environment["Aiem__Partitions__SplitMHz"] = "";
        await using var second = new Child(["dotnet", Programs.PathOf("Aiem.InterferenceEngine.dll")], environment);
        await second.WaitForAsync("Application started");

        for (var step = 0; step < 12; step++)
        {
            var victim = await platform.PostClashAsync($"overlap {step}", 40_000 + 200 * step);
            (await api.PostAsync(Api.LinkRoute($"overlap {step} culprit") + "/reject", new { reason = "Test" })).Expect(200);

            Assert.DoesNotContain(await api.AlertsAsync(), alert => alert.Victim == victim);
        }

        var positions = (await api.AssertAlertFeedIsSoundAsync()).Select(happened => ((AlertEvent)happened).Inputs.Links).ToList();
        Assert.Equal(positions.Order(), positions);
    }
}
