using System.IO.Compression;
using System.Text;
using Aiem.Input.Problems;

namespace Aiem.Formats.Tests;

public sealed class UlsTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly UlsFolder uls = new UlsFolder().Licence(11, "WQA1").Path(1, 0, 6004.5, 6034.15);

    [Fact]
    public void Each_path_and_frequency_is_a_one_way_link()
    {
        uls.Row("FR", (7, 1), (8, 7), (11, "6004.50000000"), (21, "68.3"), (23, "R-2"), (27, 3))
            .Row("EM", (6, 1), (7, 7), (10, "3M50G1D"), (13, 3));

        var links = Load().Links;

        Assert.Equal(["WQA1-1-6004.5", "WQA1-1-6034.15"], links.Select(link => link.Id));
        Read.AssertSame(
            new Link
            {
                Id = "WQA1-1-6004.5",
                Status = LinkStatus.Licensed,
                Licensee = "ACME RADIO",
                CallSign = "WQA1",
                Polarization = Polarization.V,
                BandwidthMHz = 30,
                A = new()
                {
                    Site = "Peña 0",
                    LatitudeDeg = 40,
                    LongitudeDeg = -105.51,
                    GroundElevationM = 120,
                    AntennaHeightM = 30.5,
                    TxFrequencyMHz = 6004.5,
                    TxPowerDbm = 28.3,
                    Radio = "R-2",
                    Antenna = new() { GainDbi = 40, Model = "HP6-59" },
                },
                B = new()
                {
                    Site = "Peña 6",
                    LatitudeDeg = 40.1,
                    LongitudeDeg = -105.51,
                    GroundElevationM = 120,
                    Radio = "R-2",
                    Antenna = new() { GainDbi = 38.5 },
                },
            },
            links[0]
        );
    }

    [Theory]
    [InlineData("500KD7W", 0.5)]
    [InlineData("3m50g1d", 3.5)]
    [InlineData("1G25D7W", 1250)]
    [InlineData("K100A1A", 0.0001)]
    public void A_designator_gives_the_bandwidth(string designator, double bandwidthMHz)
    {
        uls.Set("EM", 0, 10, designator);

        Assert.Equal(bandwidthMHz, Load().Links[0].BandwidthMHz);
    }

    [Theory]
    [InlineData("PA", 14, "Y", "passive repeater")]
    [InlineData("PA", 13, "", "missing path type")]
    [InlineData("AN", 16, "S", "polarization is S, not H or V")]
    [InlineData("LO", 20, "", "missing location")]
    [InlineData("LO", 23, "", "missing location")]
    [InlineData("LO", 21, "75", "missing location")]
    [InlineData("AN", 18, "n/a", "missing antenna gain")]
    [InlineData("PA", 9, "", "missing antenna gain")]
    [InlineData("LO", 21, "6", "identical ends")]
    [InlineData("AN", 18, "424", "no usable frequency: a.txPowerDbm is not valid (-359 is not between -200 and 200)")]
    public void A_path_that_cannot_be_used_is_listed_with_the_reason(string table, int field, string value, string reason)
    {
        uls.Set(table, 0, field, value);

        var study = Load();

        Assert.Empty(study.Links);
        Assert.Equal([new() { Subject = "WQA1-1", Reason = reason }], Assert.Single(study.Licences!).UnusablePaths!);
    }

    [Theory]
    [InlineData("FR", 12, "6100.0", "a frequency range")]
    [InlineData("FR", 21, "", "no EIRP")]
    [InlineData("EM", 10, "wide", "no emission")]
    public void An_unusable_frequency_beside_usable_ones_gets_a_finding(string table, int field, string value, string reason)
    {
        uls.Set(table, 0, field, value);

        var study = Load();

        Assert.Equal("WQA1-1-6034.15", Assert.Single(study.Links).Id);
        Assert.EndsWith($"6004.5 MHz, which was not evaluated: {reason}.", Assert.Single(study.Licences![0].Findings!).Message);
    }

    [Fact]
    public void Only_active_point_to_point_paths_are_taken_and_a_call_sign_stands_for_a_missing_name()
    {
        uls.Path(2, 10, 6100)
            .Set("PA", 1, 13, "Area")
            .Set("PA", 0, 13, "FIXED POINT-TO-POINT")
            .Set("EN", 0, 8, "")
            .Licence(12, "WQB2", status: "C")
            .Path(1, 20, 6200);

        Assert.Equal([("WQA1", "WQA1"), ("WQA1", "WQA1")], Load().Links.Select(link => (link.CallSign, link.Licensee)));
    }

    [Fact]
    public void A_later_file_replaces_the_whole_of_each_licence_in_it()
    {
        var weekly = uls.Licence(12, "WQB2").Path(1, 20, 6200).Licence(13, "WQC3").Path(1, 30, 6300).Write(scratch, "week");
        var daily = new UlsFolder().Licence(11, "WQA1").Path(1, 0, 6034.15).Licence(12, "WQB2", status: "T").Write(scratch, "day");

        Assert.Equal(["WQA1-1-6034.15", "WQC3-1-6300"], new StudyFiles([weekly, daily]).Load().Study.Links.Select(link => link.Id).Order());
    }

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("iso-8859-1", "\r")]
    public void How_the_tables_were_saved_and_zipped_makes_no_difference(string encodingName, string newLine)
    {
        var (clean, encoding) = (Load(), Encoding.GetEncoding(encodingName));
        uls.Set("EN", 0, 8, " Acme\r\nRadio ").Set("AN", 0, 18, " 40,0 ").Set("AN", 0, 16, "v").Set("HD", 0, 6, "a");
        foreach (var table in uls.Rows.Keys)
        {
            var text = $"FCC table {table}\r\n\r\n{uls.Text(table)}\r\n".Replace("\r\n", newLine);
            scratch.Write($"saved/l_micro/{table.ToLowerInvariant()}.DAT", [.. encoding.Preamble, .. encoding.GetBytes(text)]);
        }

        ZipFile.CreateFromDirectory(scratch.PathOf("saved"), scratch.PathOf("saved.zip"));

        Read.AssertSame(clean, new StudyFiles([scratch.PathOf("saved")]).Load().Study);
        Read.AssertSame(clean, new StudyFiles([scratch.PathOf("saved.zip")]).Load().Study);
        Read.AssertSame(clean, new StudyFiles(Directory.GetFiles(scratch.PathOf("saved/l_micro"))).Load().Study);
    }

    [Theory]
    [InlineData(";")]
    [InlineData(",")]
    [InlineData("\t")]
    public void Tables_that_have_been_through_a_spreadsheet_read_the_same(string separator)
    {
        uls.Set("EN", 0, 8, "Acme; Radio, Inc.");
        var clean = Load();
        foreach (var (table, rows) in uls.Rows)
        {
            scratch.Write(
                $"saved/{table}.dat",
                string.Join(
                    '\n',
                    rows.Select(row => string.Join(separator, row.Select(field => field.Contains(',') ? $"\"{field}\"" : field)))
                )
            );
        }

        Read.AssertSame(clean, new StudyFiles([scratch.PathOf("saved")]).Load().Study);
    }

    [Theory]
    [InlineData("HD")]
    [InlineData("PA")]
    [InlineData("LO")]
    [InlineData("EM")]
    public void A_missing_table_is_refused_rather_than_read_as_links_that_are_gone(string table)
    {
        uls.Rows[table].Clear();

        Assert.EndsWith($"{table}.dat is missing.", Assert.Throws<InputException>(Load).Message);
    }

    [Theory]
    [InlineData("PA|11|||WQA1||1|1", "PA.dat, line 1: the row is cut short.")]
    [InlineData("\nPA|eleven|||WQA1||1|1|7|2|8||Fixed Point-to-Point|N", "PA.dat, line 2: its second field is not a licence's id.")]
    [InlineData("PA|99|||WQZ9||1|1|7|2|8||Fixed Point-to-Point|N", "PA.dat, line 1: HD.dat has no row for the licence 99")]
    [InlineData("id,path\n11,1", "PA.dat: no line begins with PA|, so it is not that ULS table.")]
    public void A_row_that_cannot_be_read_is_named(string paths, string message)
    {
        var folder = uls.Write(scratch, "uls");
        scratch.Write("uls/PA.dat", paths);

        Assert.Contains(message, Assert.Throws<InputException>(() => new StudyFiles([folder]).Load()).Message);
    }

    public void Dispose() => scratch.Dispose();

    private Study Load() => new StudyFiles([uls.Write(scratch, "uls")]).Load().Study;
}
