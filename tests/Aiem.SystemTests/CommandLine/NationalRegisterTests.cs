using System.IO.Compression;
using System.Text.Json;
using Aiem.SystemTests.Harness;
using Npgsql;

namespace Aiem.SystemTests.CommandLine;

public sealed class NationalRegisterTests : IAsyncLifetime
{
    private readonly OneProcess platform = new();

    private Api Api => platform.Api;

    [Fact]
    public async Task A_daily_file_retires_and_reinstates_what_a_weekly_one_loaded_and_a_repeat_emits_nothing()
    {
        var weekly = new UlsFolder()
            .Licence(1, "WQA1")
            .Path(1, 10, 6000, 6100)
            .Path(2, 30, 7000)
            .Set("PA", 1, 14, "Y")
            .Licence(2, "WQB2", name: "Rival")
            .Path(1, 0, 6000)
            .Licence(3, "WQC3")
            .Path(1, 40, 9000)
            .Write(platform.Scratch, "week");
        var daily = new UlsFolder()
            .Licence(1, "WQA1")
            .Path(1, 10, 6100)
            .Path(2, 30, 7000)
            .Licence(2, "WQB2", status: "C")
            .Write(platform.Scratch, "day");
        ZipFile.CreateFromDirectory(daily, daily + ".zip");

        Assert.Contains("Not evaluated: WQA1-2: passive repeater", (await platform.AiemAsync("import", weekly)).Expect(0).Error);
        var raised = await Api.AlertsAsync();
        Assert.Contains(raised, alert => alert.Victim is "WQA1-1-6000/b");
        Assert.Equal("WQA1-2", Assert.Single(await Api.ListAsync<NotEvaluated>("not-evaluated")).Subject);
        await AssertEmitsNothingAsync(() => platform.AiemAsync("import", weekly));

        var updated = (await Api.UploadAsync("imports/links", daily + ".zip")).Expect(200).As<ImportResult>();

        Assert.Equal((1, 0, 1, 2), (updated.Added, updated.Changed, updated.Unchanged, updated.Retired));
        Assert.Equal(["WQA1-1-6000", "WQB2-1-6000"], (await Api.ListAsync<Link>("links?status=retired")).Select(link => link.Id));
        (await platform.AiemAsync("alerts")).Expect(0);
        await AssertEmitsNothingAsync(() => platform.AiemAsync("import", daily));

        Assert.Contains("0 added, 2 changed, 2 unchanged, 1 retired", (await platform.AiemAsync("import", weekly)).Expect(0).Output);
        Assert.Equal(raised.Select(alert => alert.Victim), (await Api.AlertsAsync()).Select(alert => alert.Victim));
    }

    [Fact]
    public async Task The_FCCs_week_gives_the_alerts_of_its_analysis_and_its_daily_files_update_it()
    {
        Assert.SkipUnless(Repository.Shared("data/fcc-uls") is not null, Repository.SharedIsAbsent);
        string[] files = [Repository.Shared("data/fcc-uls/week-merged")!, Repository.Shared("data/fcc-uls/daily/2015-08-21_thu")!];

        foreach (var count in new[] { 1, 2 })
        {
            (await platform.AiemAsync("import", files[count - 1])).Expect(0);

            var study = JsonSerializer.Deserialize<Study>(
                (await Programs.AiemAsync(["convert", .. files[..count]])).Expect(0).Output,
                AiemJson.Options
            )!;
            var alerts = await Api.AssertAlertsEqualAnalysisAsync(study);
            Assert.True(count == 2 || alerts.Count == 429, $"{alerts.Count} alerts");
            await AssertEmitsNothingAsync(() => platform.AiemAsync("import", files[count - 1]));
        }
    }

    [Fact]
    public async Task A_bulk_import_leaves_the_rows_that_single_writes_leave_and_their_streams_go_on()
    {
        var links = Enumerable.Range(0, 150).Select(index => Make.Eastward($"bulk {index}", 15 * index, pattern: null)).ToArray();
        await Api.PostAsync("links", links[0] with { Id = "single" });
        await Api.PostAsync("links", links[1] with { BandwidthMHz = 7 });

        (await Api.PostAsync("imports/links?replace=true", new Study { Links = links })).Expect(200);
        await Api.ApplyAsync(new(links[1] with { Status = LinkStatus.Rejected }));

        await using var database = NpgsqlDataSource.Create(platform.ConnectionString);
        const string Rows = """
            select string_agg(concat(
                to_jsonb(e) - '{seq_id,id,stream_id,data,timestamp}'::text[], array(select jsonb_object_keys(e.data)),
                to_jsonb(s) - '{id,timestamp,created}'::text[], to_jsonb(d) - '{id,data,mt_last_modified}'::text[]), '' order by e.seq_id)
            from aiem_registry.mt_events e join aiem_registry.mt_streams s on s.id = e.stream_id join aiem_registry.mt_doc_link d on d.id = s.id
            where s.id =
            """;
        Assert.Equal(
            await database.CreateCommand($"{Rows} 'single'").ExecuteScalarAsync(),
            await database.CreateCommand($"{Rows} 'bulk 0'").ExecuteScalarAsync()
        );
        Assert.Equal(
            "1 2 3",
            await database
                .CreateCommand(
                    "select string_agg(version::text, ' ' order by seq_id) from aiem_registry.mt_events where stream_id = 'bulk 1'"
                )
                .ExecuteScalarAsync()
        );
        await Api.AssertAlertsEqualAnalysisAsync(new() { Links = await Api.ListAsync<Link>("links") });

        // Alerts are cleared in bulk too, and then raised again one by one.
        await Api.PutAsync(
            "rules",
            new RuleSet
            {
                FreeSpace = new()
                {
                    DistanceKm = 1,
                    MainBeamDistanceKm = 1,
                    SharedPath = false,
                },
            }
        );
        Assert.Empty(await Api.AlertsAsync());
        await Api.PostAsync("links", Make.Eastward("late", 40, pattern: null));
        Assert.NotEmpty(await Api.AlertsAsync());
        await Api.AssertAlertFeedIsSoundAsync();
    }

    public ValueTask InitializeAsync() => platform.InitializeAsync();

    public ValueTask DisposeAsync() => platform.DisposeAsync();

    private async Task AssertEmitsNothingAsync(Func<Task<Finished>> import)
    {
        var before = await PositionsAsync();
        (await import()).Expect(0);
        Assert.Equal(before, await PositionsAsync());

        async Task<string> PositionsAsync() => (await Api.GetAsync($"alerts?{await Api.AtLeastNowAsync()}")).Position;
    }
}
