using Aiem.Formats.ProjectWorkbooks;
using Aiem.Input.Files;
using ClosedXML.Excel;

namespace Aiem.Formats.Tests;

public class ProjectWorkbookTests
{
    private static readonly Study Clean = Read.Files(Read.Project()).Study;

    [Fact]
    public void Links_get_their_ids_statuses_licensees_and_notes()
    {
        var loaded = Read.Files(
            Read.Project(("EnlNue!AR3", "2005/1/118"), ("EnlNue!AT3", new DateTime(2005, 3, 14)), ("EnlNue!D3", "San José"))
        );
        var link = loaded.Study.Links[1];

        Assert.Equal(["E-1", "N-1", "N-2", "N-3", "N-4", "N-5"], loaded.Study.Links.Select(each => each.Id));
        Assert.Equal((LinkStatus.Licensed, LinkStatus.Proposed, "Empresa A"), (loaded.Study.Links[0].Status, link.Status, link.Licensee));
        Assert.Equal(
            ("2005/1/118", "2005-03-14", "San José", "6 GHz"),
            (link.Notes!["Expediente"], link.Notes["Fecha"], link.Notes["Localidad A"], link.Notes["Banda"])
        );
        Assert.Equal(["Unsigned coordinates were read as south and west."], loaded.Assumptions);
        Assert.Equal(8, loaded.Study.Channels.Count);
    }

    [Theory]
    [InlineData("F4", 75, "cell F4 (link N-2, station A, latitude minutes): 75 is not between 0 and 59.")]
    [InlineData("AE3", 60, "cell AE3 (link N-1, station B, longitude seconds): 60 is not between 0 and 59.")]
    [InlineData("F3", null, "cell F3 (link N-1, station A, latitude minutes): it is empty.")]
    [InlineData("E3", 90, "cell E3 (link N-1, station A, latitude): 90.715556 is not between 0 and 90.")]
    [InlineData("H3", 181, "cell H3 (link N-1, station A, longitude): 181.488611 is not between 0 and 180.")]
    [InlineData("E3", "34 W", "cell E3 (link N-1, station A, latitude): a latitude is N or S, not W.")]
    [InlineData("E3", "+34", "cell E3 (link N-1, station A, latitude): a plus sign is ambiguous in this layout; write N or S.")]
    [InlineData(
        "E3",
        34.5,
        "cell E3 (link N-1, station A, latitude): it holds more than whole degrees, although minutes or seconds follow."
    )]
    [InlineData("K3", "high", "cell K3 (link N-1, station A, power): 'high' is not a number.")]
    [InlineData("K3", "NaN", "cell K3 (link N-1, station A, power): 'NaN' is not a number.")]
    [InlineData("L3", null, "cell L3 (link N-1, station A, gain): it is empty.")]
    [InlineData("B3", -6440, "cell B3 (link N-1, station A, frequency): -6440 is negative.")]
    [InlineData("B3", "6.440", "cell B3 (link N-1, station A, frequency): '6.440' may mean 6440 or 6.440")]
    [InlineData("B3", null, "cell B3 (link N-1, station A, frequency): it is missing; an end that transmits needs both")]
    [InlineData("AL3", -40, "cell AL3 (link N-1, station B, bandwidth): -40 is negative.")]
    [InlineData("R3", -30, "cell R3 (link N-1, station A, XPD): -30 is negative.")]
    [InlineData("AN3", -64, "cell AN3 (link N-1, station B, FtB): -64 is negative.")]
    [InlineData("AK3", "H", "cell AK3 (link N-1, station B, polarization): H differs from the other end's V")]
    [InlineData("P3", "circular", "cell P3 (link N-1, station A, polarization): 'circular' is not H or V.")]
    [InlineData("M3", "patron9", "cell M3 (link N-1, station A, pattern): the pattern 'patron9' is unknown; expected patron3")]
    public void A_bad_cell_is_named_with_its_link_station_field_and_cause(string cell, object? value, string message) =>
        Assert.StartsWith(
            $"project.xlsx, sheet EnlNue, {message}",
            Assert.Single(Read.Problems(Read.Project(($"EnlNue!{cell}", XLCellValue.FromObject(value)))))
        );

    [Theory]
    [InlineData("B3", "W3", "K3", "AF3")]
    [InlineData("R3")]
    public void A_formula_error_is_not_taken_for_an_empty_cell(params string[] cells) =>
        Assert.Equal(
            cells.Length,
            Read.Problems(Read.Project([.. cells.Select(cell => ($"EnlNue!{cell}", (XLCellValue)XLError.NoValueAvailable))])).Length
        );

    [Fact]
    public void Nor_is_one_in_an_old_workbook()
    {
        // Turns the record of cell B3 of the first sheet, E-1's frequency, into a BOOLERR record of the same length that holds #N/A.
        var bytes = File.ReadAllBytes(Repository.Sample("montevideo", "project.xls"));
        var record = bytes.AsSpan(bytes.AsSpan().IndexOf<byte>([0x7E, 0x02, 10, 0, 2, 0, 1, 0]));
        (record[0], record[10], record[11]) = (0x05, 0x2A, 1);

        Assert.Equal(
            ["project.xls, sheet EnlExis, cell B3 (link E-1, station A, frequency): '#ERROR' is not a number."],
            Read.Problems(new InputFile("project.xls", bytes))
        );
    }

    [Fact]
    public void A_formula_counts_only_if_its_result_was_saved()
    {
        Assert.Contains("a formula with no saved result", Assert.Single(Read.Problems(Saved(calculated: false))));
        Read.AssertSame(Clean, Read.Files(Saved(calculated: true)).Study);

        static InputFile Saved(bool calculated)
        {
            using var workbook = new XLWorkbook(Repository.Sample("montevideo", "project.xlsx"));
            workbook.Cell("EnlNue!R3").FormulaA1 = "15*2";
            return Read.Written("project.xlsx", stream => workbook.SaveAs(stream, validate: false, calculated));
        }
    }

    [Fact]
    public void All_problems_come_in_one_answer()
    {
        var problems = Read.Problems(
            Read.Project(
                ("EnlExis!K3", "x"),
                ("EnlNue!F4", 75),
                ("EnlNue!G4", 61),
                ("EnlNue!M7", "nope"),
                ("IntCampLej!A4", 5),
                ("IntMisTorre!B2", "?"),
                ("FrecPosibles!A2", -1)
            )
        );

        Assert.Equal(
            ["A2", "A4", "B2", "F4", "G4", "K3", "M7"],
            problems.Select(problem => problem.Split("cell ")[1].Split(' ')[0]).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Two_ends_in_one_place_are_refused() =>
        Assert.Contains(
            "(link N-1, station B, latitude): both ends are in the same place",
            Assert.Single(Read.Problems(Read.Project(("EnlNue!AA3", 42), ("EnlNue!AB3", 56), ("EnlNue!AD3", 29), ("EnlNue!AE3", 19))))
        );

    [Theory]
    [InlineData("EnlExis")]
    [InlineData("EnlNue")]
    [InlineData("IntCampLej")]
    [InlineData("IntMisTorre")]
    public void A_missing_sheet_is_named(string sheet) =>
        Assert.Matches(
            $@"^project\.xlsx, sheet {sheet} \(.*\): the sheet is missing\.$",
            Assert.Single(Read.Problems(Read.Edited("project.xlsx", workbook => workbook.Worksheets.Delete(sheet))))
        );

    [Theory]
    [InlineData("EnlNue", "K", "'Pot. RF (dBm)' of station A")]
    [InlineData("EnlNue", "B", "'Frecuencia (MHz)' of station A")]
    [InlineData("EnlNue", "V", "'Altura total' of station A")]
    [InlineData("EnlNue", "W", "'Frecuencia (MHz)' of station B")]
    [InlineData("EnlExis", "AN", "'FtB (dB)' of station B")]
    [InlineData("EnlExis", "AW", "'Observaciones'")]
    [InlineData("IntCampLej", "B", "'Int. =pol (dB)'")]
    [InlineData("IntCampLej", "C", "'Int. ~pol (dB)'")]
    public void A_missing_column_is_named(string sheet, string column, string heading) =>
        Assert.EndsWith(
            $"the column {heading} is missing.",
            Assert.Single(Read.Problems(Read.Edited("project.xlsx", workbook => workbook.Worksheet(sheet).Column(column).Delete())))
        );

    [Theory]
    [InlineData(34, 56, -1, -1)]
    [InlineData(-34, -56, -1, -1)]
    [InlineData("34 N", "56E", 1, 1)]
    [InlineData("n 34°", "56 o", 1, -1)]
    [InlineData("34S", "W 56", -1, -1)]
    [InlineData("-34 N", "56", 1, -1)]
    public void Unsigned_and_minus_mean_south_and_west_and_a_letter_overrides_them(object latitude, object longitude, int north, int east)
    {
        var station = Read.Files(
                Read.Project(("EnlNue!E3", XLCellValue.FromObject(latitude)), ("EnlNue!H3", XLCellValue.FromObject(longitude)))
            )
            .Study.Links[1]
            .A;

        Assert.Equal(north * 34.71555556, station.LatitudeDeg, 1e-8);
        Assert.Equal(east * 56.48861111, station.LongitudeDeg, 1e-8);
    }

    [Fact]
    public void Zero_degrees_keeps_its_hemisphere()
    {
        var station = Read.Files(Read.Project(("EnlNue!E3", 0), ("EnlNue!H3", "0 E"))).Study.Links[1].A;

        Assert.Equal((-0.7156, 0.4886), (Math.Round(station.LatitudeDeg, 4), Math.Round(station.LongitudeDeg, 4)));
    }

    [Fact]
    public void The_wider_bandwidth_a_negative_power_and_a_one_way_link_are_valid()
    {
        var link = Read.Files(
            Read.Project(("EnlNue!AL3", 56), ("EnlNue!K3", -5), ("EnlNue!W3", Blank.Value), ("EnlNue!AF3", Blank.Value))
        ).Study.Links[1];

        Assert.Equal((56, -5, null), (link.BandwidthMHz, link.A.TxPowerDbm, link.B.TxFrequencyMHz));
    }

    [Fact]
    public void What_people_do_to_a_workbook_changes_nothing() => Read.AssertSame(Clean, Read.Files(Read.Edited("project.xlsx", workbook =>
                {
                    var links = workbook.Worksheet("EnlNue");
                    (links.Cell("K3").Value, links.Cell("B3").Value, links.Cell("P3").Value, links.Cell("M3").Value) = (
                        "29,6",
                        " 6440 ",
                        "vertical",
                        "PATRON3"
                    );
                    (links.Cell("C2").Value, links.Cell("L2").Value) = ("UBICACION ", "Ganancia");
                    links.Row(4).InsertRowsBelow(2);
                    links.Cell("C5").Value = "  ";
                    links.Row(1).InsertRowsAbove(2);
                    links.Cell("A1").Value = "Enlaces nuevos, 2005";
                    links.Name = "ennue";
                    workbook.Worksheet("EnlExis").Column(1).InsertColumnsBefore(1);
                    workbook.Worksheet("EnlExis").Name = "EnExist";
                    workbook.Worksheet("IntCampLej").Row(1).Delete();
                    workbook.Worksheet("IntMisTorre").Row(1).InsertRowsAbove(1).First().Cell(1).Value = "Misma torre";
                    workbook.Worksheet("FrecPosibles").Position = 1;
                })).Study);

    [Fact]
    public void Columns_in_another_order_keep_their_station() => Read.AssertSame(Clean, Read.Files(Read.Edited("project.xlsx", workbook =>
                {
                    foreach (var sheet in workbook.Worksheets)
                    {
                        var cells = sheet.CellsUsed().Select(cell => (cell.Address, cell.Value)).ToList();
                        sheet.Clear();
                        cells.ForEach(cell => sheet.Cell(cell.Address.RowNumber, 60 - cell.Address.ColumnNumber).Value = cell.Value);
                    }
                })).Study);

    [Fact]
    public void A_table_whose_columns_cannot_be_told_apart_is_refused() =>
        Assert.Contains("more columns of numbers than it needs", Assert.Single(Read.Problems(Read.Edited("project.xlsx", workbook =>
                    {
                        var table = workbook.Worksheet("IntCampLej");
                        table.Column(1).InsertColumnsBefore(1).First().Cell(2).InsertData(Enumerable.Range(1, 9));
                        table.Cell("A1").InsertData(new[] { "Nº", "Separación", "Copolar", "Contrapolar" }, transpose: true);
                    }))));

    [Fact]
    public void A_link_above_the_headings_or_in_another_sheet_does_not_pass_unseen()
    {
        var sorted = Read.Edited("project.xlsx", workbook =>
            workbook.Worksheet("EnlNue").Row(3).CopyTo(workbook.Worksheet("EnlNue").Row(1))
        );
        var copied = Read.Edited("project.xlsx", workbook => workbook.Worksheet("EnlNue").CopyTo("EnlNue (2)"));

        Assert.Equal(
            ["project.xlsx, sheet EnlNue, row 1 (above the headings): it looks like a link; move it under them."],
            Read.Problems(sorted)
        );
        Assert.Contains("sheet EnlNue (2): it has links, but only", Assert.Single(Read.Files(copied).Warnings));
    }

    [Fact]
    public void An_extra_column_is_kept_as_a_note() =>
        Assert.Equal(
            "Pérez",
            Read.Files(Read.Project(("EnlNue!AY2", "Inspector"), ("EnlNue!AY3", "Pérez"))).Study.Links[1].Notes!["Inspector"]
        );

    [Fact]
    public void Montevideo_is_written_back_cell_for_cell()
    {
        using var original = new XLWorkbook(Repository.Sample("montevideo", "project.xlsx"));
        using var written = new XLWorkbook(Read.Written("out.xlsx", stream => ProjectWorkbookWriter.Write(Clean, stream)).Open());

        Assert.Equal(Cells(original), Cells(written));

        static IEnumerable<string> Cells(XLWorkbook workbook) =>
            workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed().Select(cell => $"{sheet.Name}!{cell.Address}={cell.Value}"));
    }

    [Fact]
    public void The_blank_template_says_what_to_fill_in() =>
        Assert.Equal(
            [
                "project.xlsx, sheet IntCampLej (far-field limits): it is empty.",
                "project.xlsx, sheet IntMisTorre (same-tower limits): it is empty.",
            ],
            Read.Problems(Read.Written("project.xlsx", stream => ProjectWorkbookWriter.Write(new(), stream)))
        );
}
