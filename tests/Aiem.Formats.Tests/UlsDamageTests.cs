using Aiem.Input.Problems;

namespace Aiem.Formats.Tests;

/// <summary>Damage to the tables must never read as a register with fewer links.</summary>
public sealed class UlsDamageTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly UlsFolder uls = new UlsFolder()
        .Licence(11, "WQA1")
        .Path(1, 0, 6000)
        .Path(2, 10, 6100)
        .Licence(12, "WQB2")
        .Path(1, 20, 6200);

    [Fact]
    public void An_empty_table_of_paths_is_refused()
    {
        uls.Rows["PA"].Clear();
        scratch.Write("uls/PA.dat", "");

        Assert.Contains("(table PA): PA.dat is empty, although", Refusal());
    }

    [Fact]
    public void Registrations_need_no_paths()
    {
        var registration = new UlsFolder().Licence(13, "WQC3").Set("HD", 0, 7, "NN").Row("FR", (11, "3650.0"));
        scratch.Write("day/PA.dat", "");

        Assert.Empty(new StudyFiles([registration.Write(scratch, "day")]).Load().Warnings);
    }

    [Fact]
    public void Paths_that_only_antennas_or_segments_name_are_listed_as_not_evaluated()
    {
        uls.Rows["PA"].RemoveRange(1, 2);
        scratch.Write("uls/SG.dat", "SG|11|||WQA1||9|1|7|2|8|1|||\nSG|12|||WQB2||5|1|7|2|8|1|||");

        var loaded = Load();

        Assert.Equal("WQA1-1-6000", Assert.Single(loaded.Study.Links).Id);
        Assert.Equal(
            ["WQA1-2: missing from PA.dat", "WQB2-1: missing from PA.dat", "WQB2-5: missing from PA.dat"],
            loaded.Study.Licences!.SelectMany(licence => licence.UnusablePaths!).Select(path => $"{path.Subject}: {path.Reason}")
        );
        Assert.Contains("PA.dat lacks 3 paths", Assert.Single(loaded.Warnings));
    }

    [Theory]
    [InlineData("PA", 0, 1, "A", "PA.dat: line 1 has the fields of a row, but does not begin with PA|.")]
    [InlineData("PA", 1, 1, "A", "PA.dat: line 2 has the fields of a row, but does not begin with PA|.")]
    [InlineData("FR", 2, 1, "", "FR.dat: line 3 has the fields of a row, but does not begin with FR|.")]
    [InlineData("PA", 0, 22, "PA|11|||WQA1||3|1|7|2|8||Fixed Point-to-Point|N", "PA.dat, line 1: it has far more than the 22 fields")]
    [InlineData("HD", 0, 6, "Active", "HD.dat, line 1: the status 'Active' is not A, C, E, T, L, P or X.")]
    [InlineData("HD", 1, 5, "WQA1", "HD.dat, line 2: the licences 11 and 12 are both active, and both have the call sign 'WQA1'.")]
    public void A_row_that_would_lose_paths_is_refused(string table, int row, int field, string value, string message)
    {
        uls.Set(table, row, field, value);

        Assert.Contains(message, Refusal());
    }

    [Fact]
    public void Fields_that_the_FCC_has_added_and_a_line_break_in_a_row_make_no_difference()
    {
        uls.Set("HD", 0, 50, "|||||||||Y").Set("PA", 0, 22, "||Y").Set("PA", 0, 4, "free\r\ntext");

        Assert.Equal(3, Load().Study.Links.Count);
    }

    public void Dispose() => scratch.Dispose();

    private LoadedStudy Load() => new StudyFiles([uls.Write(scratch, "uls")]).Load();

    private string Refusal() => Assert.Throws<InputException>(Load).Message;
}
