using System.Text;
using Aiem.Formats.FlatTable;
using Aiem.Input.Files;
using ClosedXML.Excel;

namespace Aiem.Formats.Tests;

public class LinkTableTests
{
    private const string Headings =
        "Id,Polarization,Bandwidth (MHz),Site A,Latitude A,Longitude A,Tx frequency A (MHz),Tx power A (dBm),Gain A (dBi),"
        + "Latitude B,Longitude B,Tx frequency B (MHz),Tx power B (dBm),Gain B (dBi)";

    private const string Row = "N-1,V,40,Vilardebó,-34.5,-56.25,6440,29.6,42.5,34.75,56.125,6780,30,41";

    private static readonly Link Expected = new()
    {
        Id = "N-1",
        Polarization = Polarization.V,
        BandwidthMHz = 40,
        A = new()
        {
            Site = "Vilardebó",
            LatitudeDeg = -34.5,
            LongitudeDeg = -56.25,
            TxFrequencyMHz = 6440,
            TxPowerDbm = 29.6,
            Antenna = new() { GainDbi = 42.5 },
        },
        B = new()
        {
            LatitudeDeg = 34.75,
            LongitudeDeg = 56.125,
            TxFrequencyMHz = 6780,
            TxPowerDbm = 30,
            Antenna = new() { GainDbi = 41 },
        },
    };

    [Theory]
    [InlineData(Headings, Row)]
    [InlineData(
        "Ganancia B;POTENCIA B (dBm);Frecuencia B;Longitud B;Latitud B;Ganancia de antena A;Potencia A;Frecuencia de transmisión A;Longitud A;Latitud A;Ubicación A;Ancho de banda;Polarización;Enlace",
        "41;30;6.780;56,125;34,75;42,5;29,6;6 440;-56,25;-34,5; Vilardebó ;40;vertical;N-1"
    )]
    [InlineData(
        "id\tpolarization\tbandwidthMHz\ta.site\ta.latitudeDeg\ta.longitudeDeg\ta.txFrequencyMHz\ta.txPowerDbm\ta.antenna.gainDbi\tbLatitudeDeg\tbLongitudeDeg\tbTxFrequencyMHz\tbTxPowerDbm\tbGainDbi",
        "N-1\tv\t40\tVilardebó\t34°30'00\"S\t56 15 0 O\t6440\t29.6\t42.5\tN34 45\t56°07′30″E\t6780\t30\t41"
    )]
    [InlineData(
        "LINK_ID,POL,BW_KHZ,STATION_A,LAT_A,LON_A,FREQ_A_GHZ,POWER_A_DBW,GAIN_A_DBD,Station B latitude,Station B longitude,Site B frequency,Power B (W),Gain B (D Bi)",
        "N-1,V,40000,Vilardebó,-34.5,-56.25,6.44,-0.4,40.35,34.75,56.125,\"6,780\",1,41"
    )]
    [InlineData(
        "Id,Pol A,Pol B,Ancho A,Sitio A,Lat A (°),Lat A ('),Lat A (''),Lat A N/S,Lon A deg,Lon A min,Lon A seg,Freq A,Power A,Gain A,Lat B,Lon B,Freq B,Power B,Gain B",
        "N-1,V,V,40,Vilardebó,34,30,0,S,-56,15,0,6440,29.6,42.5,34.75,56.125,6780,30,41"
    )]
    public void Headings_in_either_language_any_order_and_any_spelling_give_the_same_link(string headings, string row)
    {
        var loaded = Read.Files(Read.Text("links.csv", $"{headings}\n{row}\n"));

        Read.AssertSame([Expected], loaded.Study.Links);
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("iso-8859-1")]
    public void A_title_empty_rows_and_the_encoding_make_no_difference(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = $"sep=,\r\nRegistro de enlaces, 2005\r\n\r\n{Headings.ToUpperInvariant().Replace(",", " , ")}\r\n,,,\r\n{Row}\r\n\r\n";

        Read.AssertSame(
            [Expected],
            Read.Files(new InputFile("links.txt", (byte[])[.. encoding.Preamble, .. encoding.GetBytes(text)])).Study.Links
        );
    }

    [Fact]
    public void A_sheet_reads_like_the_CSV()
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Read me").Cell("A1").Value = "Nothing here";
        workbook.AddWorksheet("Links").Cell("C4").InsertData(new[] { Headings.Split(','), Row.Split(',') });

        Read.AssertSame([Expected], Read.Files(Read.Written("links.xlsx", workbook.SaveAs)).Study.Links);
    }

    [Fact]
    public void An_unknown_column_is_kept_as_a_note_with_a_warning()
    {
        var loaded = Read.Files(Read.Text("links.csv", $"{Headings},Lien loss A\n{Row},3"));

        Assert.Equal("3", loaded.Study.Links[0].Notes!["Lien loss A"]);
        Assert.EndsWith("were kept as notes: 'Lien loss A'.", Assert.Single(loaded.Warnings));
    }

    [Theory]
    [InlineData("Tx frequency B (MHz)", "Frequencey B", "row 1 (headings): the column 'Tx frequency B (MHz)' is missing.")]
    [InlineData("Site A", "Lat A", "cell E1 (heading 'Latitude A'): column D holds the same quantity.")]
    [InlineData("Site A", "Line loss", "cell D1 (heading 'Line loss'): it does not say whether it is of station A or B.")]
    [InlineData("Site A", "Line loss A (m)", "cell D1 (heading 'Line loss A (m)'): that is not a unit of line loss.")]
    [InlineData("29.6", "29,6", "row 2: it has 15 cells, and the headings only 14; quote any cell that holds the separator")]
    [InlineData(",6780,30,41", "", "row 2: it has only 11 cells, and the headings 14.")]
    [InlineData(
        "6440",
        "18.700",
        "cell G2 (link N-1, station A, frequency): 18.7 MHz is not possible for a channel 40 MHz wide; it may be in GHz"
    )]
    [InlineData("6780", "86", "cell L2 (link N-1, station B, frequency): 86 MHz is not possible for a channel 40 MHz wide")]
    [InlineData("Site A", "Lat A (s)", "cell D1 (heading 'Lat A (s)'): it seems to be part of a coordinate")]
    [InlineData("Site A", "Longitud A (s)", "cell D1 (heading 'Longitud A (s)'): it seems to be part of a coordinate")]
    [InlineData("Site A", "Hemisferio A", "cell D1 (heading 'Hemisferio A'): it seems to be part of a coordinate")]
    [InlineData("Site A", "E/W", "cell D1 (heading 'E/W'): it seems to be part of a coordinate")]
    [InlineData("Site A", "Segundos B", "cell D1 (heading 'Segundos B'): it seems to be part of a coordinate")]
    [InlineData("-34.5", "-34.5 N", "cell E2 (link N-1, station A, latitude): the minus sign contradicts the N.")]
    [InlineData("-34.5", "34 61 0 S", "cell E2 (link N-1, station A, latitude): 61 is not between 0 and 59.")]
    [InlineData("-34.5", "somewhere", "cell E2 (link N-1, station A, latitude): 'somewhere' is not a number of degrees")]
    public void What_is_wrong_or_ambiguous_is_named(string from, string to, string message) =>
        Assert.StartsWith(
            $"links.csv, {message}",
            Assert.Single(Read.Problems(Read.Text("links.csv", $"{Headings}\n{Row}\n".Replace(from, to))))
        );

    [Fact]
    public void A_point_that_may_mark_thousands_is_refused_unless_the_file_shows_its_decimal_mark() =>
        Assert.Contains(
            "'6.440' may mean 6440 or 6.440",
            Assert.Single(Read.Problems(Read.Text("links.csv", $"{Headings.Replace(',', ';')}\nL;V;40;;34;56;6.440;30;40;35;56;;;40")))
        );

    [Fact]
    public void A_quotation_mark_that_is_never_closed_does_not_swallow_the_links_after_it() =>
        Assert.Equal(
            ["links.csv, row 2: a quotation mark is opened and not closed."],
            Read.Problems(Read.Text("links.csv", $"{Headings},Remarks\n{Row},\"6 ft dish\n{Row.Replace("N-1", "N-2")},\n"))
        );

    [Fact]
    public void Nor_does_one_that_a_later_mark_for_inches_closes() =>
        Assert.Equal(
            ["links.csv, row 2: a quotation mark is opened and not closed."],
            Read.Problems(Read.Text("links.csv", $"{Headings},Remarks\n{Row},\"6 ft dish\n{Row.Replace("N-1", "N-2")},24\"\n"))
        );

    [Theory]
    [InlineData("a, ")]
    [InlineData("1, ")]
    public void A_note_of_several_lines_and_many_commas_reads_back(string item)
    {
        var link = Expected with
        {
            Notes = new Dictionary<string, string> { ["Remarks"] = string.Concat(Enumerable.Repeat(item, 30)) + "\nsecond line" },
        };

        Read.AssertSame([link], Read.Files(Read.Written("links.csv", stream => LinkTableWriter.Write([link], stream))).Study.Links);
    }

    [Theory]
    [InlineData(",")]
    [InlineData(",\"\n\"")]
    public void A_row_of_too_many_cells_is_refused(string cell) =>
        Assert.Equal(
            ["links.csv: row 3 has more than the limit of 16,384 cells."],
            Read.Problems(Read.Text("links.csv", $"{Headings}\r\n{Row}\r\n{string.Concat(Enumerable.Repeat(cell, InputLimits.Columns))}"))
        );

    [Theory]
    [InlineData("-", null)]
    [InlineData("?", null)]
    [InlineData("N/A", null)]
    [InlineData("s/d", null)]
    [InlineData("Desconocido", null)]
    [InlineData("Antel", "Antel")]
    public void A_placeholder_is_no_licensee(string cell, string? licensee) => Assert.Equal(licensee, With("Titular", cell).Licensee);

    [Fact]
    public void A_link_in_force_is_licensed() => Assert.Equal(LinkStatus.Licensed, With("Estado", "Vigente").Status);

    [Theory]
    [InlineData("Longitud")]
    [InlineData("Longitud del enlace (km)")]
    [InlineData("Longitud de cable A")]
    [InlineData("Note: Lat A (s)")]
    public void A_length_or_a_note_is_no_coordinate(string heading) => Assert.Equal("12", Assert.Single(With(heading, "12").Notes!).Value);

    [Fact]
    public void A_narrow_channel_may_be_low() =>
        Assert.Single(
            Read.Files(Read.Text("links.csv", $"{Headings}\n{Row.Replace(",40,", ",0.025,").Replace("6440", "150")}")).Study.Links
        );

    [Fact]
    public void A_receive_frequency_that_agrees_changes_nothing() => Read.AssertSame(Expected, With("Rx frequency A (GHz)", "6.78"));

    [Theory]
    [InlineData(",", "the other end has no transmit frequency.")]
    [InlineData("6820,30", "the other end transmits on 6820 MHz.")]
    public void A_receive_frequency_that_contradicts_the_other_end_is_refused(string transmitter, string cause) =>
        Assert.Equal(
            [$"links.csv, cell O2 (link N-1, station A, receive frequency): it is 6780 MHz, but {cause}"],
            Read.Problems(Read.Text("links.csv", $"{Headings},Frecuencia Rx A\n{Row.Replace("6780,30", transmitter)},6780"))
        );

    [Fact]
    public void Tables_without_ids_are_numbered_one_after_the_other()
    {
        var table = Read.Text("links.csv", $"{Headings["Id,".Length..]}\n{Row["N-1,".Length..]}");

        Assert.Equal(["L-1", "L-2"], Read.Files(table, table).Study.Links.Select(link => link.Id));
    }

    [Fact]
    public void A_sheet_that_goes_on_without_headings_gets_a_warning()
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Links").Cell("A1").InsertData(new[] { Headings.Split(','), Row.Split(',') });
        workbook.AddWorksheet("More").Cell("A1").InsertData(new[] { Row.Split(',') });
        workbook.AddWorksheet("Empty");

        Assert.StartsWith(
            "links.xlsx, sheet More: it was not read",
            Assert.Single(Read.Files(Read.Written("links.xlsx", workbook.SaveAs)).Warnings)
        );
    }

    [Fact]
    public void A_flat_table_in_a_project_workbook_gets_a_warning()
    {
        var project = Read.Edited("project.xlsx", workbook =>
            workbook.AddWorksheet("More").Cell("A1").InsertData(new[] { Headings.Split(','), Row.Split(',') })
        );

        Assert.StartsWith("project.xlsx, sheet More: it has links, but only", Assert.Single(Read.Files(project).Warnings));
    }

    [Fact]
    public void Every_heading_of_the_template_is_understood_and_it_holds_no_links()
    {
        var loaded = Read.Files(Read.Written("links.csv", stream => LinkTableWriter.Write([], stream)));

        Assert.Empty(loaded.Warnings);
        Assert.Empty(loaded.Study.Links);
    }

    private static Link With(string heading, string cell) =>
        Assert.Single(Read.Files(Read.Text("links.csv", $"{Headings},{heading}\n{Row},{cell}")).Study.Links);
}
