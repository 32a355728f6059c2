using System.Text.Json;
using Aiem.SystemTests.Harness;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using UglyToad.PdfPig;

namespace Aiem.SystemTests.CommandLine;

public sealed class TerrainCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_ridge_clears_a_pair_and_a_truncated_tile_does_not()
    {
        var (study, tile) = (scratch.WriteJson("study.json", Ridge.Study), Hills.Tile(0, 0, Ridge.Of(900)));
        scratch.Write("whole/N00E000.hgt", tile);
        scratch.Write("cut/N00E000.hgt", tile[..^2]);

        (await Programs.AiemAsync("analyze", study, "--terrain", scratch.PathOf("whole"))).Expect(0);
        var cut = (await Programs.AiemAsync("analyze", study, "--terrain", scratch.PathOf("cut"))).Expect(1);
        var needs = (await Programs.AiemAsync("terrain", study, "--format", "json")).Expect(3);

        Assert.Contains("N00E000.hgt is truncated", cut.Error);
        Assert.Contains("2 links could not be evaluated", cut.Output);
        Assert.Equal(["N00E000"], JsonSerializer.Deserialize<TerrainCover>(needs.Output, AiemJson.Options)!.MissingTiles);
        Assert.Contains(
            "no such folder",
            (await Programs.AiemAsync("analyze", study, "--terrain", scratch.PathOf("absent"))).OneSentence()
        );
    }

    [Fact]
    public async Task Loss_answers_a_list_with_a_list()
    {
        var end = new LossTerminal(50, 0, 2, 0, 0);
        var path = new
        {
            profile = Enumerable.Range(0, 101).Select(point => new object[] { point / 5.0, 0, 0, "B" }),
            frequencyMHz = 100,
            timePercent = 10,
            polarization = "V",
            transmitter = end,
            receiver = end with
            {
                LatitudeDeg = 49,
            },
        };

        var run = (await Programs.AiemAsync("loss", scratch.WriteJson("paths.json", new[] { path, path }), "--format", "json")).Expect(0);

        Assert.Equal(
            [125.193, 125.193],
            JsonSerializer.Deserialize<LossResult[]>(run.Output, AiemJson.Options)!.Select(loss => Math.Round(loss.LossDb, 3))
        );
    }

    [Fact]
    public async Task A_worksheet_comes_as_a_table_a_valid_workbook_and_a_PDF()
    {
        var blocked = Ridge.Hop("=H<1>", 37.5, 7000);
        string[] design =
        [
            "design",
            scratch.WriteJson("study.json", new Study { Links = [blocked, Ridge.Victim] }),
            "--terrain",
            scratch.Write("N00E000.hgt", Hills.Tile(0, 0, Ridge.Of(200))),
        ];

        var table = (await Programs.AiemAsync(design)).Expect(1).Output;
        (await Programs.AiemAsync([.. design, "--output", scratch.PathOf("sheets.xlsx")])).Expect(1);
        (
            await Programs.AiemAsync([
                .. design,
                "--link",
                "V",
                "--settings",
                scratch.Write("own.json", """{"objectivePercent": 99.9}"""),
                "--output",
                scratch.PathOf("V.pdf"),
            ])
        ).Expect(0);

        Assert.Contains("2 links: 1 sound, 1 failing", table);
        Assert.Contains('×', table);
        using (var package = SpreadsheetDocument.Open(scratch.PathOf("sheets.xlsx"), isEditable: false))
        {
            Assert.Empty(
                new OpenXmlValidator().Validate(package, TestContext.Current.CancellationToken).Select(error => error.Description)
            );
            Assert.Equal(2, package.WorkbookPart!.WorksheetParts.Sum(sheet => sheet.DrawingsPart?.ChartParts.Count()));
        }

        using var workbook = new XLWorkbook(scratch.PathOf("sheets.xlsx"));
        Assert.Equal(
            ("=H<1>", false),
            (workbook.Worksheet("Overview").Cell("A3").GetText(), workbook.Worksheet("Overview").Cell("A3").HasFormula)
        );
        using var pdf = PdfDocument.Open(scratch.PathOf("V.pdf"));
        Assert.Contains("meets its objective of 99.9 %", pdf.GetPage(1).Text);
        Assert.True(pdf.GetPage(1).Paths.Count > 20);
    }
}
