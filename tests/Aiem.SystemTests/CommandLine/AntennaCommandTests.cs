using System.Text.Json;
using System.Xml.Linq;
using Aiem.SystemTests.Harness;
using static Aiem.SystemTests.Harness.Programs;

namespace Aiem.SystemTests.CommandLine;

public sealed class AntennaCommandTests : IDisposable
{
    private static readonly string Library = Repository.PathOf("samples/antennas");

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_library_is_converted_to_a_zip_and_shown_as_the_same_patterns()
    {
        var shown = Parse<Pattern[]>(await AiemAsync("antenna", "show", Library, "--format", "json"));
        (await AiemAsync("antenna", "convert", Library, "--output", scratch.PathOf("all.zip"), "--as", "csv")).Expect(0);

        Assert.Equal([32.5, 38.5, 41.5], shown.Select(pattern => pattern.GainDbi).Order());
        Assert.Equal(
            Make.Json(shown),
            Make.Json(Parse<Pattern[]>(await AiemAsync("antenna", "show", scratch.PathOf("all.zip"), "--format", "json")))
        );
        Assert.Contains(
            "Write a .zip, with --as msi.",
            (await AiemAsync("antenna", "convert", Library, "-o", scratch.PathOf("all.msi"))).Expect(2).Error
        );
    }

    [Fact]
    public async Task Alone_it_lists_its_commands() => Assert.Contains("compare", (await AiemAsync("antenna")).Expect(0).Output);

    [Fact]
    public async Task A_maker_that_has_no_letters_is_given_some()
    {
        var coded = await AiemAsync("antenna", "code", $"{Library}/UH8-65.adf", "--type", "u", "--maker", "EX", "--feature", "R");

        Assert.Contains("KEXU24R1", coded.Expect(0).Output);
    }

    [Fact]
    public async Task A_check_exits_1_on_a_failure_and_draws_it_with_its_name_as_text()
    {
        var sly = scratch.WriteJson("sly.json", Make.Dish with { Id = "<b>&", GainDbi = 40, FrequencyMHz = 6000 });
        var mask = scratch.Write("ours.csv", "angle,co dBi\n90,-22\n180,-22");

        var failed = await AiemAsync("antenna", "check", sly, "--mask", mask, "--plot", scratch.PathOf("plot.svg"), "--format", "json");

        Assert.Equal([new("co", -2, 90)], Parse<AntennaCheck[]>(failed, exitCode: 1)[0].Cuts);
        Assert.Contains("<b>& against ours: fails", XDocument.Load(scratch.PathOf("plot.svg")).Root!.Value);
        (await AiemAsync("antenna", "check", sly, "--mask", mask, "--tolerance", "2")).Expect(0);
        Assert.Contains("it is none of etsi", (await AiemAsync("antenna", "check", sly, "--mask", "etsi-9")).Expect(2).Error);
    }

    [Fact]
    public async Task Files_and_references_are_compared_at_the_files_frequency()
    {
        var report = Parse<EfficiencyReport>(
            await AiemAsync(
                "antenna",
                "compare",
                $"{Library}/UH8-65.adf",
                "--reference",
                "type-E:1.2",
                "--runs",
                "3",
                "--attempts",
                "80",
                "--format",
                "json",
                "--plot",
                scratch.PathOf("plot.svg")
            )
        );

        Assert.Equal(6775, report.Scenario.FrequencyMHz);
        Assert.Equal([("UH8-65", true), ("KARE1201", false)], report.Antennas.Select(antenna => (antenna.Pattern, antenna.Acceptable)));
        Assert.Contains("KARE1201", XDocument.Load(scratch.PathOf("plot.svg")).Root!.Value);
    }

    [Fact]
    public async Task A_derived_pattern_lies_near_the_family_that_its_antennas_came_from()
    {
        Pattern[] family = [.. Enumerable.Range(2, 8).Select(size => Radio.Antennas.ReferencePatterns.Of("type-U", new(2400, size, null)))];

        (
            await AiemAsync(
                "antenna",
                "derive",
                scratch.WriteJson("u.json", family),
                "--size",
                "3.6",
                "--frequency",
                "2400",
                "--pattern",
                scratch.PathOf("ours.json")
            )
        ).Expect(0);

        // The printed table has 36.1 dBi ahead, and −15.1 dBi at 90°.
        var derived = JsonSerializer.Deserialize<Study>(File.ReadAllText(scratch.PathOf("ours.json")), AiemJson.Options)!.Patterns[0];
        Assert.Equal(
            (36.1, -15.1),
            (Math.Round(derived.GainDbi!.Value, 1), Math.Round(derived.GainDbi.Value + derived.Curves.Hh!.At(90), 1))
        );
    }

    private static T Parse<T>(Finished run, int exitCode = 0) =>
        JsonSerializer.Deserialize<T>(run.Expect(exitCode).Output, AiemJson.Options)!;
}
