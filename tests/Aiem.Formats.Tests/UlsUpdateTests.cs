using Aiem.Input.Problems;

namespace Aiem.Formats.Tests;

public sealed class UlsUpdateTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly UlsFolder older = new UlsFolder().Licence(11, "WQA1").Path(1, 0, 6000);
    private readonly UlsFolder newer = new UlsFolder().Licence(11, "WQA1").Path(1, 0, 6100);

    [Fact]
    public void A_licence_replaces_its_licensed_links_reinstates_retired_ones_and_leaves_proposals()
    {
        Link Held(string id, LinkStatus status) => Make.Eastward(id, 0) with { CallSign = "WQA1", Status = status };
        var study = Make.Study(
            null,
            Held("new", LinkStatus.Proposed),
            Held("old", LinkStatus.Licensed),
            Held("WQA1-1-6000", LinkStatus.Retired)
        );

        Assert.Equal(["new", "WQA1-1-6000"], Ids(scratch.WriteJson("study.json", study), older.Write(scratch, "week")));
    }

    [Fact]
    public void An_ended_licence_does_not_retire_another_that_now_has_its_call_sign() =>
        Assert.Equal(
            ["WQA1-1-6000"],
            Ids(older.Write(scratch, "week"), new UlsFolder().Licence(9, "WQA1", status: "E").Write(scratch, "day"))
        );

    [Fact]
    public void Tables_named_one_by_one_are_read_in_the_order_given() =>
        Assert.Equal(
            ["WQA1-1-6100"],
            Ids([.. Directory.GetFiles(older.Write(scratch, "week")), .. Directory.GetFiles(newer.Write(scratch, "daily"))])
        );

    [Fact]
    public void Sets_in_one_folder_are_read_in_the_order_of_their_dates()
    {
        older.Write(scratch, "all/thu_2015-08-20");
        newer.Write(scratch, "all/fri_20150821");

        Assert.Equal(["WQA1-1-6100"], Ids(scratch.PathOf("all")));
    }

    [Fact]
    public void Sets_in_one_folder_without_dates_are_refused()
    {
        older.Write(scratch, "all/l_mw_thu");
        newer.Write(scratch, "all/l_mw_fri");

        Assert.EndsWith("give them one by one, oldest first.", Assert.Throws<InputException>(() => Ids(scratch.PathOf("all"))).Message);
    }

    [Fact]
    public void A_table_that_is_uploaded_twice_is_refused() =>
        Assert.Contains(
            "(table HD): HD.dat is given more than once",
            Assert.Single(Read.Problems(Read.Text("HD.dat", older.Text("HD")), Read.Text("hd.dat", newer.Text("HD"))))
        );

    [Fact]
    public void A_zip_beside_the_tables_gets_a_warning()
    {
        scratch.Write("week/daily.zip", "");

        Assert.Contains("daily.zip: only the tables beside", Assert.Single(new StudyFiles([older.Write(scratch, "week")]).Load().Warnings));
    }

    public void Dispose() => scratch.Dispose();

    private static string[] Ids(params string[] inputs) =>
        [.. new StudyFiles(inputs).Load().Study.Links.Select(link => link.Id).Order(StringComparer.OrdinalIgnoreCase)];
}
