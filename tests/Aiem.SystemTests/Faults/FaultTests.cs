namespace Aiem.SystemTests.Faults;

public class FaultTests(ITestOutputHelper output)
{
    [Fact]
    public async Task One_fault_of_each_kind_loses_no_write_no_alert_and_no_event()
    {
        var report = await FaultRun.RunAsync(count: null, seed: 1, output.WriteLine);

        Assert.True(report.Passed, string.Join('\n', report.Failures.Append($"{report}")));
        Assert.True(report is { Writes: > 100, Alerts: > 10, AlertEvents: > 100 }, $"{report}");
    }
}
