using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Aiem.SystemTests.Harness;
using Npgsql;

namespace Aiem.SystemTests.Auditing;

[Collection(typeof(WithHistory))]
public class AuditTests(ServerWithHistory platform)
{
    [Fact]
    public async Task An_auditor_recomputes_every_grant_and_alert_and_keeps_the_heads()
    {
        using var auditor = await platform.AsAsync("auditor");
        var (first, links) = (platform.Scratch.PathOf("heads.txt"), await auditor.ListAsync<FeedEvent>("feeds/links"));
        var grants = links.OfType<LinkChanged>().Where(changed => changed.Decision?.Kind is DecisionKind.Granted).ToList();

        (await Programs.AiemAsync("audit", "--server", $"{platform.Address}", "--key", auditor.Key!, "--output", first)).Expect(0);
        await platform.AsAsync("viewer");
        var second = JsonNode.Parse((await platform.AiemAsync("audit", "--heads", first, "--format", "json")).Expect(0).Output)!;

        Assert.Contains($"links:{links.Count}:{links[^1].Hash}", File.ReadAllText(first));
        Assert.Equal(second["heads"]!.AsArray().Count, (int)second["keptHeadsChecked"]!);
        Assert.Equal(
            (grants.Count, (await auditor.AlertsAsync()).Count),
            ((int)second["recomputed"]!["grants"]!, (int)second["recomputed"]!["alerts"]!)
        );
        Assert.InRange((int)second["recomputed"]!["waivers"]!, 1, grants.Count - 1);
    }

    [Theory]
    [InlineData("registry", "links:7", "update TABLE set data = jsonb_set(data, '{link,bandwidthMHz}', '1') where AT(links,7)")]
    [InlineData("registry", "links:30", "update TABLE set data = data || '{\"actor\": \"somebody else\"}' where AT(links,30)")]
    [InlineData("registry", "links:2", "update TABLE set data = data || '{\"extra\": 1}' where AT(links,2)")]
    [InlineData("registry", "links:4", "update TABLE set type = 'LinkChanged' where AT(links,4)")]
    [InlineData("registry", "links:5", "update TABLE set data = '[]' where AT(links,5)")]
    [InlineData("registry", "links:1", "delete from TABLE where AT(links,1)")]
    [InlineData("registry", "links:9", "delete from TABLE where AT(links,9)")]
    [InlineData("registry", "links:4", "update TABLE set seq_id = -seq_id where AT(links,4)")]
    [InlineData(
        "registry",
        "links:3",
        "update TABLE set data = data || '{\"position\": 0}' where AT(links,3); update TABLE set data = data || '{\"position\": 3}' where AT(links,4); update TABLE set data = data || '{\"position\": 4}' where AT(links,0)"
    )]
    [InlineData("registry", "links:6", "update TABLE set version = version + 50 where AT(links,6)")]
    [InlineData("registry", "links:8", "update TABLE set is_archived = true where AT(links,8)")]
    [InlineData("registry", "links:8", "update TABLE set bdata = 'abc' where AT(links,8)")]
    [InlineData(
        "registry",
        "links:26",
        "insert into aiem_registry.mt_streams (id, version) values ('aside', 1); update TABLE set stream_id = 'aside', version = 1 where AT(links,26)"
    )]
    [InlineData(
        "catalog",
        "patterns:2",
        "update TABLE set data = jsonb_set(data, '{at}', '\"2001-01-01T00:00:00+00:00\"') where AT(patterns,2)"
    )]
    [InlineData("engine", "alerts:3", "update TABLE set data = jsonb_set(data, '{alert,worstMarginDb}', '-0.5') where AT(alerts,3)")]
    [InlineData("engine", "rules:1", "delete from TABLE where data ->> 'feed' = 'rules'")]
    [InlineData("planner", "channel-plans:1", "delete from TABLE")]
    [InlineData("gateway", "keys:1", "update TABLE set data = data || '{\"name\": \"root\"}' where AT(keys,1)")]
    public async Task An_event_that_was_edited_removed_or_reordered_is_named(string service, string subject, string sql)
    {
        var table = $"aiem_{service}.mt_events";
        sql = Regex.Replace(sql.Replace("TABLE", table), @"AT\((.*?),(.*?)\)", "data ->> 'feed' = '$1' and data ->> 'position' = '$2'");

        var audit = await WithDamageAsync(table, sql, () => platform.AiemAsync("audit"));

        Assert.Contains($"  {subject}: ", audit.Expect(1).Output);
    }

    [Theory]
    [InlineData(
        "aiem_registry.mt_doc_link",
        "update TABLE set data = jsonb_set(data, '{link,licensee}', '\"Mine\"') where id = 'L1'",
        "the link 'L1' is not as"
    )]
    [InlineData("aiem_engine.mt_doc_alert", "delete from TABLE", "is missing")]
    [InlineData(
        "aiem_gateway.mt_doc_key",
        "insert into TABLE (id, data, mt_version) select 'extra', data, 1 from TABLE limit 1",
        "key extra: it is stored, but has no events"
    )]
    public async Task A_stored_state_that_does_not_follow_from_the_events_is_named(string table, string sql, string expected) =>
        Assert.Contains(
            expected,
            (await WithDamageAsync(table, sql.Replace("TABLE", table), () => platform.AiemAsync("audit"))).Expect(1).Output
        );

    [Fact]
    public async Task A_tombstone_of_a_failed_commit_is_no_fault_and_hides_no_document()
    {
        const string Tombstone = """
            insert into aiem_gateway.mt_streams (id, version) values ('mt_tombstone', 0);
            insert into aiem_gateway.mt_events (seq_id, id, stream_id, version, data, type)
            values (9999, gen_random_uuid(), 'mt_tombstone', 9999, '{}', 'tombstone')
            """;
        const string Keys = "aiem_gateway.mt_doc_key";
        const string ForgedKey = $"insert into {Keys} (id, data, mt_version) select 'mt_tombstone', data, 1 from {Keys} limit 1";
        await using var database = NpgsqlDataSource.Create(platform.ConnectionString);
        await database.CreateCommand(Tombstone).ExecuteNonQueryAsync();

        var alone = await platform.AiemAsync("audit");
        var withForgedKey = await WithDamageAsync(Keys, ForgedKey, () => platform.AiemAsync("audit"));

        alone.Expect(0);
        Assert.Contains("key mt_tombstone: it is stored, but has no events", withForgedKey.Expect(1).Output);
    }

    [Fact]
    public async Task A_damaged_record_is_not_exported()
    {
        const string Table = "aiem_registry.mt_events";
        var archive = platform.Scratch.PathOf("damaged.zip");

        var export = await WithDamageAsync(Table, $"delete from {Table} where data ->> 'position' = '8'", () =>
            platform.AiemAsync("export", "--output", archive)
        );

        Assert.Contains("links:8", export.OneSentence());
        Assert.False(File.Exists(archive));
    }

    [Theory]
    [InlineData("links:3:HASH", 1, "links:3: its hash is not the one that was kept")]
    [InlineData("links:9999:HASH", 1, "links:9999: its hash was kept, but the feed now ends")]
    [InlineData("\nlinks:3:abc", 2, "line 2")]
    [InlineData("nothing:3:HASH", 2, "no feed 'nothing'")]
    [InlineData("Dear auditor", 2, "no head")]
    public async Task A_kept_head_that_does_not_fit_is_named(string kept, int exitCode, string expected)
    {
        var file = platform.Scratch.PathOf("kept.txt");
        File.WriteAllText(file, kept.Replace("HASH", new string('a', 64)));

        var audit = (await platform.AiemAsync("audit", "--heads", file)).Expect(exitCode);

        Assert.Contains(expected, audit.Output + audit.Error);
    }

    private async Task<Finished> WithDamageAsync(string table, string sql, Func<Task<Finished>> run)
    {
        await using var database = NpgsqlDataSource.Create(platform.ConnectionString);
        await database.CreateCommand($"create table public.intact as table {table}; {sql}").ExecuteNonQueryAsync();
        try
        {
            return await run();
        }
        finally
        {
            await database
                .CreateCommand($"delete from {table}; insert into {table} table public.intact; drop table public.intact")
                .ExecuteNonQueryAsync();
        }
    }
}
