using System.Text.Json.Nodes;
using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.CommandLine;

/// <summary><c>aiem alerts --follow</c>. Each test starts from Montevideo with its two alerts, whatever the other has left.</summary>
public sealed class FollowTests(OneProcess platform) : IClassFixture<OneProcess>, IAsyncLifetime
{
    private Api Api => platform.Api;

    [Fact]
    public async Task Following_tells_of_a_link_that_cannot_be_judged_and_ends_when_nobody_reads()
    {
        await using var pipeline = new Child([
            "sh",
            "-c",
            "\"$0\" alerts --follow --format csv --data \"$1\" | head -n 3",
            Programs.Launcher,
            platform.DataFolder,
        ]);
        await pipeline.WaitForAsync("Following alerts");

        await Api.PostAsync("links", Make.Eastward("bare", 0, pattern: null));
        await pipeline.WaitForAsync("Not evaluated: bare");
        await Api.PostAsync("links/N-1/reject", new { reason = "It harms E-1" });

        Assert.StartsWith("victim,worstMarginDb,culprits,state,at\nE-1/a,-9.024,N-1/b,open,", (await pipeline.FinishAsync()).Output);
        (await Api.PostAsync("links/bare/reject", new { reason = "Only a probe" })).Expect(200);
    }

    [Fact]
    public async Task Following_alerts_shows_what_is_open_then_each_change_even_across_a_restart()
    {
        await using var follower = new Child(
            [Programs.Launcher, "alerts", "--follow", "--format", "json"],
            new Dictionary<string, string> { ["AIEM_SERVER"] = $"{platform.Address}", ["AIEM_KEY"] = platform.Key }
        );
        await follower.WaitForAsync("Following alerts");

        await platform.RestartAsync();
        await Api.PostAsync("links/N-1/reject", new { reason = "It harms E-1" });
        await follower.WaitForAsync("receiverGone");

        var lines = (await follower.SignalAsync("TERM")).Expect(0).Output.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!);
        Assert.Equal(
            ["Open E-1/a", "Open N-1/b", "InterferenceCleared E-1/a", "InterferenceCleared N-1/b"],
            lines.Select(line => $"{line["type"]} {line["victim"]}")
        );
    }

    public async ValueTask InitializeAsync()
    {
        var project = Repository.Sample("montevideo", "project.xls");
        var patterns = Repository.Sample("montevideo", "patterns.xls");
        (await platform.AiemAsync("import", project, "--patterns", patterns, "--replace")).Expect(0);
    }

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
