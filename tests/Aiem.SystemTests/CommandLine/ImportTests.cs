using Aiem.SystemTests.Harness;
using ClosedXML.Excel;

namespace Aiem.SystemTests.CommandLine;

public sealed class ImportTests : IAsyncLifetime
{
    private static readonly string[] Montevideo = Workbooks("montevideo", "xls");
    private static readonly string[] Canonical = Workbooks("canonical", "xlsx");

    private readonly OneProcess platform = new();

    private Api Api => platform.Api;

    [Fact]
    public async Task Workbooks_import_once_and_overwrite_nothing_that_differs_unless_told_to()
    {
        Assert.Contains("Links: 6 added", (await platform.AiemAsync(["import", .. Montevideo])).Expect(0).Output);
        Assert.Equal(["E-1/a", "N-1/b"], (await Api.GetAsync("alerts")).As<AlertPage>().Items.Select(alert => alert.Victim));
        var positions = await Api.AtLeastNowAsync();

        Assert.Contains("0 added, 0 changed, 6 unchanged", (await platform.AiemAsync("import", Montevideo[0])).Expect(0).Output);
        var refused = (await platform.AiemAsync(["import", .. Canonical])).Expect(2);
        (await platform.AiemAsync(["import", .. Canonical, "--prefix", "C-"])).Expect(2);
        (await platform.AiemAsync(["import", .. Canonical, "--prefix", "C/", "--replace"])).Expect(2);

        Assert.All(["The link N-1 is already stored", "rules differ", "--replace"], text => Assert.Contains(text, refused.Error));
        Assert.Equal(positions, await Api.AtLeastNowAsync());

        (await platform.AiemAsync(["import", .. Canonical, "--prefix", "C-", "--replace"])).Expect(0);
        Assert.Subset(
            (await Api.AlertsAsync()).Select(alert => alert.Victim).ToHashSet(),
            new HashSet<string> { "C-E-1/a", "C-E-2/b", "C-N-1/a", "C-N-2/a" }
        );
        Assert.Equal(12, (await Api.ListAsync<Link>("links")).Count);
    }

    [Fact]
    public async Task New_rules_and_links_that_come_in_one_import_are_never_judged_apart()
    {
        // Every power and every limit is 30 dB lower, so no verdict changes, whereas either half alone would change many.
        var study = Repository.SampleStudy("montevideo");
        static Station Lower(Station end) => end with { TxPowerDbm = end.TxPowerDbm - 30 };
        var lower = study with
        {
            Links = [.. study.Links.Select(link => link with { A = Lower(link.A), B = Lower(link.B) })],
            Rules = study.Rules! with
            {
                FarField =
                [
                    .. study.Rules.FarField!.Select(row => new FarFieldLimit(
                        row.OffsetMHz,
                        row.SamePolarizationDbm - 30,
                        row.OppositePolarizationDbm - 30
                    )),
                ],
            },
        };

        foreach (var version in new[] { study, lower, study })
        {
            await platform.LoadAsync(version);
        }

        Assert.Equal(2, (await Api.AssertAlertFeedIsSoundAsync()).Count);
    }

    [Fact]
    public async Task The_import_routes_take_files_and_store_all_or_nothing()
    {
        using (var workbook = new XLWorkbook(Repository.Sample("montevideo", "project.xlsx")))
        {
            (workbook.Cell("EnlNue!F4").Value, workbook.Cell("EnlNue!K7").Value) = (75, "x");
            workbook.SaveAs(platform.Scratch.PathOf("bad.xlsx"));
        }

        Assert.Equal(
            ["EnlNue!F4", "EnlNue!K7"],
            (await Api.UploadAsync("imports/links", platform.Scratch.PathOf("bad.xlsx"))).Refusal(400).Errors!.Keys
        );
        Assert.Equal(6, (await Api.UploadAsync("imports/links?dryRun=true", Montevideo[0])).Expect(200).As<ImportResult>().Added);
        (await Api.PostAsync("imports/links", new MultipartFormDataContent { { new StringContent("x"), "other" } })).Refusal(400);
        Assert.Empty(await Api.ListAsync<FeedEvent>("feeds/links"));

        var key = ("Idempotency-Key", "upload");
        Assert.Equal(
            (await Api.UploadAsync("imports/links", Montevideo[0], key)).Expect(200).Text,
            (await Api.UploadAsync("imports/links", Montevideo[0], key)).Text
        );
        Assert.Contains("INCOMPLETE", (await platform.AiemAsync("alerts")).Expect(3).Output);
        (await Api.UploadAsync("imports/links", Canonical[0])).Refusal(409);

        (await Api.UploadAsync("imports/patterns", Montevideo[2])).Expect(200);
        (await Api.UploadAsync("imports/links", Montevideo[2])).Refusal(400);
        (await Api.PutAsync("rules", """{"method": "classic"}""")).Refusal(400);
        (await Api.PutAsync("rules", Repository.SampleStudy("montevideo"))).Refusal(400);
        var rules = (await Api.PutAsync("rules", Repository.SampleStudy("montevideo").Rules!)).Expect(200);

        Assert.Equal(("rules:1", rules.Text), (rules.Position, (await Api.GetAsync("rules")).Text));
        Assert.Equal(
            ["E-1/a", "N-1/b"],
            (await Api.GetAsync($"alerts?atLeast={rules.Position}")).As<AlertPage>().Items.Select(alert => alert.Victim)
        );
        Assert.Equal(6, (await Api.ListAsync<FeedEvent>("feeds/links")).Count(happened => happened.TransactionEnd == 6));
    }

    public ValueTask InitializeAsync() => platform.InitializeAsync();

    public ValueTask DisposeAsync() => platform.DisposeAsync();

    private static string[] Workbooks(string network, string format) =>
        [Repository.Sample(network, $"project.{format}"), "--patterns", Repository.Sample(network, $"patterns.{format}")];
}
