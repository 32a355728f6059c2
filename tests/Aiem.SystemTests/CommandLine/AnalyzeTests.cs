using System.Text.Json.Nodes;
using Aiem.SystemTests.Harness;
using ClosedXML.Excel;
using static Aiem.SystemTests.Harness.Programs;

namespace Aiem.SystemTests.CommandLine;

public sealed class AnalyzeTests : IDisposable
{
    private static readonly string Montevideo = Repository.Sample("montevideo", "study.json");

    private readonly ScratchFolder scratch = new();

    [Fact]
    public async Task The_table_leads_with_the_verdict_and_the_culprits()
    {
        var run = (await AiemAsync("analyze", Montevideo)).Expect(1);

        Assert.Matches(
            @"^HARMFUL INTERFERENCE: 2 receivers are interfered\.\n(.*\n){6}│ E-1/a +│ Vilardebó │ +-9\.02 │ N-1/b \(Cerrito\)",
            run.Output
        );
        Assert.Empty(run.Messages);
    }

    [Fact]
    public async Task The_report_has_the_agreed_names_and_the_same_bytes_on_one_core_and_in_another_locale()
    {
        string[] command = [Launcher, "analyze", Montevideo, "--format", "json"];
        var output = (await Child.RunAsync(command)).Expect(1).Output;
        var report = JsonNode.Parse(output)!;

        Assert.Equal(
            ["summary", "receivers", "cases", "aggregates", "notEvaluated", "antennas", "findings", "assumptions"],
            report.AsObject().Select(field => field.Key)
        );
        Assert.Equal(
            """{"links":6,"cases":120,"harmfulCases":2,"interferedReceivers":2,"notEvaluated":0}""",
            report["summary"]!.ToJsonString()
        );
        Assert.Equal(
            """{"victim":"E-1/a","interferer":"N-1/b","kind":"farField","distanceKm":2.713,"frequencyOffsetMHz":20,"levelDbm":-80.976,"limitDbm":-90,"marginDb":-9.024,"harmful":true}""",
            report["cases"]![0]!.ToJsonString()
        );
        Assert.Equal(
            output,
            (
                await Child.RunAsync(
                    command,
                    new Dictionary<string, string> { ["DOTNET_PROCESSOR_COUNT"] = "1", ["LC_ALL"] = "es_UY.UTF-8" }
                )
            ).Output
        );
    }

    [Fact]
    public async Task The_exit_code_tells_clean_from_not_evaluated()
    {
        var clean = Make.Study(Make.Classic, Make.Eastward("A", 0), Make.Eastward("B", 50, 7000));

        Assert.StartsWith(
            "No harmful interference.",
            (await AiemAsync("analyze", scratch.WriteJson("clean.json", clean))).Expect(0).Output
        );
        Assert.StartsWith(
            "INCOMPLETE",
            (await AiemAsync("analyze", scratch.WriteJson("bare.json", clean with { Patterns = [] }))).Expect(3).Output
        );
        Assert.Contains("Not evaluated: A", (await AiemAsync("analyze", scratch.PathOf("bare.json"), "--format", "csv")).Expect(3).Error);
    }

    [Fact]
    public async Task The_outputs_extension_picks_its_format_and_paths_are_the_users_own()
    {
        File.Copy(Montevideo, scratch.PathOf("my study.json"));
        File.CreateSymbolicLink(scratch.PathOf("aiem"), Launcher);

        foreach (var name in new[] { "out.csv", "out.json", "out.xlsx", "out.geojson", "out.kml" })
        {
            var run = await Child.RunAsync(
                [scratch.PathOf("aiem"), "analyze", "my study.json", "--all-cases", "--output", name],
                folder: scratch.Root
            );
            Assert.Empty(run.Expect(1).Output);
        }

        using var workbook = new XLWorkbook(scratch.PathOf("out.xlsx"));
        Assert.Equal(6 + 2, JsonNode.Parse(File.ReadAllText(scratch.PathOf("out.geojson")))!["features"]!.AsArray().Count);
        Assert.Equal(6 + 2, File.ReadAllText(scratch.PathOf("out.kml")).Split("<Placemark>").Length - 1);
        Assert.Equal(121, File.ReadAllLines(scratch.PathOf("out.csv")).Length);
        Assert.Equal(120, JsonNode.Parse(File.ReadAllText(scratch.PathOf("out.json")))!["cases"]!.AsArray().Count);
        Assert.Equal(121, workbook.Worksheet("Cases").RowsUsed().Count());
    }

    [Fact]
    public async Task An_explanation_is_a_column_that_adds_up_to_the_printed_level()
    {
        var rows = (await AiemAsync("analyze", Montevideo, "--explain", "E-1/a"))
            .Expect(1)
            .Output.Split('\n')
            .Select(line => line.Split('│'))
            .Where(cells => cells.Length > 3);

        var terms = rows.Skip(1).TakeWhile(cells => !cells[1].Contains("Level (dBm)")).Select(cells => double.Parse(cells[2])).ToList();

        Assert.Equal([29.6, 0, 42.5, 42.1], terms[..4]);
        Assert.Equal(-81.0, terms.Sum(), 0.05);
    }

    [Theory]
    [InlineData("links.json")]
    [InlineData("links.csv")]
    [InlineData("links.xlsx")]
    public async Task Converted_links_give_the_same_cases(string name)
    {
        var converted = (await AiemAsync("convert", Montevideo, "--output", scratch.PathOf(name))).Expect(0);
        string[] lacking = name.EndsWith(".csv", StringComparison.Ordinal) ? ["--patterns", Montevideo, "--rules", Montevideo] : [];

        Assert.Equal(lacking.Length > 0, converted.Error.Contains("give them again with --rules"));
        Assert.Equal(
            (await AiemAsync("analyze", Montevideo, "--all-cases", "--format", "csv")).Output,
            (await AiemAsync(["analyze", scratch.PathOf(name), .. lacking, "--all-cases", "--format", "csv"])).Expect(1).Output
        );
    }

    [Fact]
    public async Task Markup_in_a_name_is_shown_as_it_is()
    {
        var victim = Make.Eastward("[red]V[", 0);
        var study = Make.Study(Make.Classic, victim with { B = victim.B with { Site = "[/]<b>" } }, Make.Eastward("I", -50));

        Assert.Contains("│ [red]V[/b │ [/]<b> │", (await AiemAsync("analyze", scratch.WriteJson("study.json", study))).Expect(1).Output);
    }

    [Theory]
    [InlineData("analyze", "Required argument missing")]
    [InlineData("analyze none.json", "none.json: there is no such file.")]
    [InlineData("analyze STUDY --format pdf", "'pdf' not recognized")]
    [InlineData("analyze STUDY --al-cases", "There is no option --al-cases.")]
    [InlineData("analyze STUDY --output out.doc", "the name must end in")]
    [InlineData("analyze STUDY --output no/such/out.csv", "its folder does not exist")]
    [InlineData("analyze STUDY --output STUDY", "it is one of the inputs")]
    [InlineData("analyze STUDY --explain N-9/a", "no proposed or licensed link has such an end")]
    [InlineData("analyze rules.json", "rules.json: there are no links in it.")]
    [InlineData("analyze .", "it is a folder with no ULS tables")]
    [InlineData("analyse", "Unrecognized command")]
    public async Task Bad_usage_exits_2_with_its_cause_and_no_stack_trace(string arguments, string cause)
    {
        File.Copy(Montevideo, scratch.PathOf("study.json"));
        scratch.WriteJson("rules.json", Make.Classic);

        var run = (await Child.RunAsync([Launcher, .. arguments.Replace("STUDY", "study.json").Split(' ')], folder: scratch.Root)).Expect(
            2
        );

        Assert.Contains(cause, run.Error);
        Assert.DoesNotContain("   at ", run.Error);
        Assert.Empty(run.Output);
    }

    [Fact]
    public async Task The_templates_can_be_filled_in_and_are_then_never_overwritten()
    {
        (await AiemAsync("template", scratch.Root)).Expect(0);
        Fill("project.xlsx", sheet => sheet, sheet => sheet.StartsWith("Enl", StringComparison.Ordinal) ? 2 : 1);
        Fill("patterns.xlsx", sheet => sheet.Replace("patron1", "patron3"), _ => 1);

        var run = await AiemAsync("analyze", scratch.PathOf("project.xlsx"), scratch.PathOf("patterns.xlsx"));

        Assert.Contains("6 links, 120 cases, 2 harmful.", run.Expect(1).Output);
        Assert.Contains("may hold your data", (await AiemAsync("template", scratch.Root)).OneSentence());

        void Fill(string name, Func<string, string> renamed, Func<string, int> headingRows)
        {
            using var source = new XLWorkbook(Repository.Sample("montevideo", name));
            using var template = new XLWorkbook(scratch.PathOf(name));
            foreach (var sheet in template.Worksheets.ToList())
            {
                sheet.Name = renamed(sheet.Name);
                foreach (var cell in source.Worksheet(sheet.Name).CellsUsed(cell => cell.Address.RowNumber > headingRows(sheet.Name)))
                {
                    sheet.Cell(cell.Address.RowNumber, cell.Address.ColumnNumber).Value = cell.Value;
                }
            }

            template.Save();
        }
    }

    public void Dispose() => scratch.Dispose();
}
