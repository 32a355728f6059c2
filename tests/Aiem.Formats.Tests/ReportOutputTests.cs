using System.IO.Compression;
using Aiem.Formats.Reports;
using Aiem.Input.Files;
using ClosedXML.Excel;

namespace Aiem.Formats.Tests;

public class ReportOutputTests
{
    private static readonly CaseResult Harmful = new()
    {
        Victim = "V/b",
        Interferer = "I/a",
        Kind = CaseKind.FarField,
        DistanceKm = 2.5,
        FrequencyOffsetMHz = 20,
        LevelDbm = -81,
        LimitDbm = -90,
        MarginDb = -9,
        Harmful = true,
    };

    private static readonly Report Report = new()
    {
        Summary = new()
        {
            Links = 2,
            Cases = 4,
            HarmfulCases = 2,
            InterferedReceivers = 2,
            NotEvaluated = 0,
        },
        Receivers =
        [
            new()
            {
                Victim = "V/b",
                WorstMarginDb = -9,
                Interfered = true,
                Culprits = ["I/a"],
            },
        ],
        Cases =
        [
            Harmful,
            Harmful with
            {
                Harmful = false,
            },
            Harmful with
            {
                Harmful = false,
                Kind = CaseKind.SameTower,
            },
            Harmful with
            {
                Kind = CaseKind.SameTower,
            },
        ],
        Aggregates =
        [
            new()
            {
                Victim = "I/b",
                LevelDbm = -89,
                LimitDbm = -90,
                MarginDb = -1,
                Harmful = true,
                Contributors = ["V/a", "W/a"],
            },
        ],
        NotEvaluated = [],
    };

    [Fact]
    public void Harmful_rows_are_red_and_same_tower_rows_violet()
    {
        using var workbook = new XLWorkbook(Workbook("Cerrito").Open());
        var cases = workbook.Worksheet("Cases");
        string[] cells = ["A2", "A3", "A4", "A5", "C5"];

        Assert.Equal(["red", "none", "violet", "red", "violet"], cells.Select(cell => Hue(cases.Cell(cell))));
        Assert.Equal("red", Hue(workbook.Cell("Aggregates!A2")));
        Assert.Equal(-9, cases.Cell("H2").Value.GetNumber());
        Assert.Equal("HARMFUL INTERFERENCE: 2 receivers are interfered.", workbook.Worksheet(1).Cell("A1").GetText());

        static string Hue(IXLCell cell) =>
            cell.Style.Fill.PatternType is XLFillPatternValues.None
                ? "none"
                : cell.Style.Fill.BackgroundColor.Color.GetHue() switch
                {
                    < 15 => "red",
                    > 255 and < 300 => "violet",
                    _ => "other",
                };
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("<b>")]
    [InlineData("'quoted")]
    [InlineData("007")]
    public void A_sites_name_stays_text_in_the_workbook(string site)
    {
        using var workbook = new XLWorkbook(Workbook(site).Open());

        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        Assert.All(["Summary!B5", "Cases!J2", "EnlNue!X3"], cell => Assert.Equal(site, workbook.Cell(cell).Value.GetText()));
    }

    [Fact]
    public void A_workbook_has_the_same_bytes_every_time()
    {
        using var zip = new ZipArchive(Workbook("Cerrito").Open());

        Assert.Equal(Workbook("Cerrito").ReadAll().ToArray(), Workbook("Cerrito").ReadAll().ToArray());
        Assert.All(zip.Entries, part => Assert.Equal(1980, part.LastWriteTime.Year));
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("a;=1+1", "\"a;=1+1\"")]
    [InlineData("<b>", "<b>")]
    [InlineData("Sur, \"alto\"", "\"Sur, \"\"alto\"\"\"")]
    public void A_sites_name_stays_text_in_CSV_and_a_margin_stays_a_number(string site, string field) =>
        Assert.Equal($"V/b,I/a,farField,2.5,20,-81,-90,-9,true,{field},,", Csv(site)[1]);

    [Fact]
    public void A_receiver_that_only_a_sum_harms_shows_in_CSV() =>
        Assert.Equal("I/b,V/a + W/a,aggregate,,,-89,-90,-1,true,,,", Csv("Cerrito")[5]);

    private static Link[] Links(string site) => [Make.Link("V", Make.Station(0, 0, 6000), Make.Station(0, 10, null) with { Site = site })];

    private static InputFile Workbook(string site) =>
        Read.Written("results.xlsx", stream => ResultsWorkbook.Write(Report, Links(site), stream));

    private static string[] Csv(string site) =>
        System
            .Text.Encoding.UTF8.GetString(Read.Written("results.csv", stream => ReportCsv.Write(Report, Links(site), stream)).ReadAll())
            .Split('\n');
}
