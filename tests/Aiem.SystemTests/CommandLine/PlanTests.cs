using System.Text.Json;
using System.Text.Json.Nodes;
using Aiem.SystemTests.Harness;
using static Aiem.SystemTests.Harness.Programs;

namespace Aiem.SystemTests.CommandLine;

public sealed class PlanTests : IDisposable
{
    private static readonly string Montevideo = Repository.Sample("montevideo", "study.json");

    private readonly ScratchFolder scratch = new();

    [Fact]
    public async Task The_planned_workbook_analyses_as_clean()
    {
        var (patterns, planned) = (Repository.Sample("montevideo", "patterns.xls"), scratch.PathOf("planned.xlsx"));

        var run = (
            await AiemAsync("plan", Repository.Sample("montevideo", "project.xls"), "--patterns", patterns, "--output", planned)
        ).Expect(0);

        Assert.Contains("Cleared: 1 change. This is proved optimal.", run.Error);
        (await AiemAsync("analyze", planned, "--patterns", patterns)).Expect(0);
    }

    [Fact]
    public async Task The_plan_has_the_agreed_names_and_a_table_and_a_CSV_show_it()
    {
        var plan = JsonNode.Parse((await AiemAsync("plan", Montevideo, "--format", "json")).Expect(0).Output)!;

        Assert.Equal("optimal fewest-changes 1 1", $"{plan["outcome"]} {plan["objective"]} {plan["value"]} {plan["bound"]}");
        Assert.Equal(
            ["link", "aTxFrequencyMHz", "bTxFrequencyMHz", "polarization", "changed"],
            plan["assignments"]![0]!.AsObject().Select(field => field.Key)
        );
        Assert.Equal(4, (await AiemAsync("plan", Montevideo)).Output.Split('\n').Count(line => line.Contains("unchanged")));
        Assert.Single((await AiemAsync("plan", Montevideo, "--format", "csv")).Output.Split('\n'), line => line.Contains(",true,"));
    }

    [Fact]
    public async Task With_no_plan_it_names_the_blockers_and_writes_no_workbook()
    {
        var workbook = scratch.PathOf("none.xlsx");

        var run = (await AiemAsync("plan", Montevideo, "--pin", "N-1", "--output", workbook)).Expect(1);

        Assert.Contains("N-1 has no channel and polarization that is clear, with E-1 in the way", run.Error);
        Assert.False(File.Exists(workbook));
    }

    [Fact]
    public async Task Ctrl_C_gives_the_best_plan_so_far()
    {
        await using var child = new Child([
            Launcher,
            "plan",
            scratch.WriteJson("hard.json", HardStudy.Overcrowded),
            "--objective",
            "least-harm",
            "--time-limit",
            "3000",
            "--format",
            "json",
        ]);
        await child.WaitForAsync("best so far");

        var plan = JsonSerializer.Deserialize<Plan>((await child.SignalAsync("INT")).Expect(1).Output, AiemJson.Options)!;

        Assert.Equal(PlanOutcome.Feasible, plan.Outcome);
        Assert.True(plan.Value > plan.Bound);
    }

    [Theory]
    [InlineData("--channels", "nowhere", "There is no channel plan 'nowhere'")]
    [InlineData("--link", "E-1", "licensed links never move")]
    [InlineData("--only", "N-1", "as in N-1=7435,7463")]
    [InlineData("--time-limit", "0", "above 0")]
    public async Task Bad_input_gets_a_sentence(string option, string value, string expected) =>
        Assert.Contains(expected, (await AiemAsync("plan", Montevideo, option, value)).OneSentence());

    [Fact]
    public async Task Channels_are_listed_and_ranked()
    {
        Assert.Contains("F.384-6425-40", (await AiemAsync("channels", "--format", "json")).Expect(0).Output);
        Assert.Matches(@"F\.384-6425-40 +│ +8 │", (await AiemAsync("channels")).Expect(0).Output);
        Assert.Matches(
            @"\(as filed\) +│ harmful +│ +-\d",
            (await AiemAsync("rank", Montevideo, "--link", "N-1", "--channels", "F.384-6425-40")).Expect(0).Output
        );
    }

    public void Dispose() => scratch.Dispose();
}
