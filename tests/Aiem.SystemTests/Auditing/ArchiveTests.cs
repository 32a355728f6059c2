using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Aiem.EventStore.Events;
using Aiem.SystemTests.Harness;
using Npgsql;

namespace Aiem.SystemTests.Auditing;

[Collection(typeof(WithHistory))]
public class ArchiveTests(ServerWithHistory source)
{
    private const string LinksFile = "registry/links.ndjson";

    private static readonly string[] FeedsToCompare = ["links", "paths", "patterns", "rules", "alerts", "acknowledgements", "plans"];

    [Fact]
    public async Task An_export_comes_back_whole_in_an_empty_server_and_a_damaged_one_changes_nothing()
    {
        var (archive, files) = await ExportAsync();
        await using var target = await Deployment.StartAsync(separateProcesses: false);
        using var ownKey = await target.AsAsync("auditor");
        await AssertDamageIsRefusedAsync(target, archive, files);

        (await target.AiemAsync("restore", archive)).Expect(0);

        string[] histories = [.. (await source.Api.ListAsync<Link>("links")).Select(link => $"links/{link.Id}/history?")];
        foreach (
            var route in FeedsToCompare
                .Select(feed => $"feeds/{feed}?")
                .Concat(histories)
                .Concat(["links?", "alerts?", "applications?", "channel-plans/imported?"])
        )
        {
            Assert.Equal(
                (await source.Api.GetAsync($"{route}limit=1000")).Expect(200).Text,
                (await ownKey.GetAsync($"{route}limit=1000")).Text
            );
        }

        foreach (var moment in source.Moments.Where((_, step) => step % 5 == 0))
        {
            await ServerWithHistory.AssertPastIsAsItWasAsync(target.Api, moment);
        }

        Assert.Contains("needs an empty register", (await target.AiemAsync("restore", archive)).OneSentence());
        Assert.DoesNotContain(files, file => file.Key.StartsWith("gateway", StringComparison.Ordinal) || file.Value.Contains("digest"));

        // Life goes on from there, and the chains with it.
        var twin = (await target.Api.ListAsync<Link>("links?status=licensed"))[0] with
        {
            Id = "twin",
            Licensee = "Newcomer",
            Status = LinkStatus.Proposed,
        };
        await target.Api.PostAsync("links", twin);
        (await target.Api.PostAsync("links/twin/grant", new { waiver = "Test" })).Expect(200);
        await target.Api.AssertAlertFeedIsSoundAsync();
        (await target.AiemAsync("audit")).Expect(0);
    }

    [Fact]
    public async Task A_restore_that_broke_off_judges_nothing_and_goes_on_when_it_is_run_again()
    {
        var (archive, _) = await ExportAsync();
        await using var target = await Deployment.StartAsync(separateProcesses: false);
        await using var database = NpgsqlDataSource.Create(target.ConnectionString);
        await database
            .CreateCommand("alter table aiem_registry.mt_events add constraint disk_is_full check (false)")
            .ExecuteNonQueryAsync();
        (await target.AiemAsync("restore", archive)).Expect(2);
        await ((OneProcess)target).Server!.WaitForAsync("A restore is under way");
        await database.CreateCommand("alter table aiem_registry.mt_events drop constraint disk_is_full").ExecuteNonQueryAsync();

        (await target.AiemAsync("restore", archive)).Expect(0);

        Assert.Equal(
            Make.Json(await source.Api.ListAsync<FeedEvent>("feeds/alerts")),
            Make.Json(await target.Api.ListAsync<FeedEvent>("feeds/alerts"))
        );
    }

    [Fact]
    public async Task A_history_that_was_rewritten_with_new_hashes_is_caught_by_recomputing_it()
    {
        var (_, files) = await ExportAsync();
        JsonNode[] lines = [.. files[LinksFile].TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!)];
        JsonNode[] waivers = [.. lines.Select(line => line["event"]!).Where(happened => happened["decision"]?["waiver"] is not null)];
        var (whitewashed, ofAnotherVersion) = (waivers[0], waivers[1]);
        foreach (var grant in new[] { whitewashed, ofAnotherVersion })
        {
            grant["decision"]!.AsObject().Remove("waiver");
            grant["decision"]!["examination"]!["outcome"] = "clear";
        }

        ofAnotherVersion["decision"]!["examination"]!["analysisVersion"] = 0;
        await using var target = await Deployment.StartAsync(separateProcesses: false);
        (await target.AiemAsync("restore", Write(WithLinks(files, lines)))).Expect(0);

        var report = JsonNode.Parse((await target.AiemAsync("audit", "--format", "json")).Expect(1).Output)!;

        Assert.Equal($"links:{whitewashed["position"]}", (string)Assert.Single(report["faults"]!.AsArray())!["subject"]!);
        Assert.Contains("has clear for outcome", (string)report["faults"]![0]!["problem"]!);
        Assert.Equal($"links:{ofAnotherVersion["position"]}", (string)Assert.Single(report["notes"]!.AsArray())!["subject"]!);
    }

    /// <summary>The archive with these lines for its links, and with hashes and a manifest to match, as its documentation describes them.</summary>
    private static Dictionary<string, string> WithLinks(Dictionary<string, string> files, JsonNode[] lines)
    {
        var hash = new string('0', 64);
        foreach (var line in lines)
        {
            line["event"]!["hash"] = hash = EventHash.Chain(
                hash,
                EventHash.Canonical((string)line["type"]!, JsonSerializer.SerializeToElement(line["event"]))
            );
        }

        var (text, manifest) = (string.Concat(lines.Select(line => line.ToJsonString() + "\n")), JsonNode.Parse(files["manifest.json"])!);
        var listed = manifest["feeds"]!.AsArray().Single(feed => (string)feed!["feed"]! is "links")!;
        (listed["hash"], listed["sha256"]) = (hash, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text))));
        return new(files) { [LinksFile] = text, ["manifest.json"] = manifest.ToJsonString() };
    }

    private async Task AssertDamageIsRefusedAsync(Deployment target, string archive, Dictionary<string, string> files)
    {
        var (bytes, lines) = (File.ReadAllBytes(archive), files[LinksFile].Split('\n'));
        (byte[] Archive, string Expected)[] damaged =
        [
            ([], "no zip file"),
            (bytes[..(bytes.Length / 2)], "cut short"),
            (With("manifest.json", null), "no manifest.json"),
            (With("manifest.json", "{\"format\": null}"), "manifest.json is damaged"),
            (With("manifest.json", files["manifest.json"].Replace("\"version\": 1", "\"version\": 2")), "version 2"),
            (With("manifest.json", files["manifest.json"].Replace("\"planner\"", "\"gateway\"")), "does not list"),
            (With(LinksFile, null), "links.ndjson is missing"),
            (With(LinksFile, files[LinksFile].Replace("\"Norte\"", "\"Forte\"")), "does not match its hash"),
            (With(LinksFile, files[LinksFile].Replace("\"stream\":\"L1\"", "\"stream\":\"L2\"")), "does not belong in the stream 'L2'"),
            (With(LinksFile, files[LinksFile] + " "), "checksum"),
            (With(LinksFile, string.Join('\n', lines[..^2])), $"links:{lines.Length - 1}: the event is missing"),
            (With(LinksFile, string.Join('\n', [lines[1], lines[0], .. lines[2..]])), "links:1"),
            (With(LinksFile, files[LinksFile][..^20]), "damaged at line"),
            (With("planner/channel-plans.ndjson", "null"), "channel-plans.ndjson, line 1"),
        ];
        foreach (var (content, expected) in damaged)
        {
            Assert.Contains(expected, (await target.Api.PostAsync("restore", new ByteArrayContent(content))).Refusal(400).Detail);
        }

        // Damage to the compressed bytes themselves.
        var random = new Random(1);
        foreach (var at in Enumerable.Range(0, 25).Select(_ => random.Next(100, bytes.Length * 3 / 4)))
        {
            byte[] flipped = [.. bytes];
            flipped.AsSpan(at, 200).Reverse();
            (await target.Api.PostAsync("restore", new ByteArrayContent(flipped))).Refusal(400);
        }

        var chains = (await target.Api.GetAsync("audit/chains")).As<ChainReport>();
        Assert.Equal(["keys"], chains.Heads.Where(head => head.Position > 0).Select(head => head.Feed));

        byte[] With(string name, string? text) =>
            File.ReadAllBytes(Write(text is null ? files.Where(file => file.Key != name).ToDictionary() : new(files) { [name] = text }));
    }

    private async Task<(string Path, Dictionary<string, string> Files)> ExportAsync()
    {
        var path = source.Scratch.PathOf("export.zip");
        (await source.AiemAsync("export", "--output", path)).Expect(0);
        using var zip = ZipFile.OpenRead(path);
        return (path, zip.Entries.ToDictionary(entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd()));
    }

    private string Write(Dictionary<string, string> files)
    {
        var path = source.Scratch.PathOf($"{Guid.NewGuid()}.zip");
        using var zip = ZipFile.Open(path, ZipArchiveMode.Create);
        foreach (var (name, text) in files)
        {
            using var entry = zip.CreateEntry(name).Open();
            entry.Write(Encoding.UTF8.GetBytes(text));
        }

        return path;
    }
}
