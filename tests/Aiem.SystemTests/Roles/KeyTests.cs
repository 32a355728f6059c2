using System.Text.Json;
using Aiem.SystemTests.Harness;
using Aiem.SystemTests.Routes;
using Npgsql;

namespace Aiem.SystemTests.Roles;

[Collection(typeof(SharedServer))]
public class KeyTests(OneProcess platform)
{
    [Fact]
    public async Task A_key_is_shown_once_and_is_in_no_table_and_no_log()
    {
        var request = new { name = "Once", role = "auditor" };
        var issued = (await platform.Api.PostAsync("keys", request, ("Idempotency-Key", "once"))).Expect(201).As<KeyDescription>();
        var repeated = (await platform.Api.PostAsync("keys", request, ("Idempotency-Key", "once"))).Expect(201).As<KeyDescription>();
        using var holder = new Api(platform.Address, issued.Key);
        (await holder.GetAsync("rules")).Expect(200);

        await using var database = NpgsqlDataSource.Create(platform.ConnectionString);
        var everything = (string)
            (await database.CreateCommand("select schema_to_xml('aiem_gateway', true, false, '')::text").ExecuteScalarAsync())!;
        Assert.Equal(issued with { Key = null }, repeated);
        Assert.Contains(repeated, await platform.Api.ListAsync<KeyDescription>("keys"));
        Assert.Contains(issued.Id, everything);
        Assert.DoesNotContain(issued.Key!, everything + platform.Server);
    }

    [Fact]
    public async Task A_command_with_a_wrong_key_or_none_gets_one_sentence()
    {
        string[] alerts = ["alerts", "--server", $"{platform.Address}"];

        Assert.Equal(
            "The server refused (401). The key is not valid.",
            (await Programs.AiemAsync([.. alerts, "--key", "wrong"])).OneSentence()
        );
        Assert.StartsWith("A key is needed", (await Programs.AiemAsync(alerts)).OneSentence());
    }

    [Fact]
    public async Task Revoking_a_key_refuses_it_and_ends_its_live_feed_but_no_others()
    {
        var issued = JsonSerializer.Deserialize<KeyDescription>(
            (await platform.AiemAsync("keys", "add", "Wall screen", "--role", "viewer", "--format", "json")).Expect(0).Output,
            AiemJson.Options
        )!;
        using var holder = new Api(platform.Address, issued.Key);
        await using var feed = (await holder.FollowAsync("feeds/acknowledgements")).GetAsyncEnumerator();
        await using var others = (await platform.Api.FollowAsync("feeds/links")).GetAsyncEnumerator();

        (await platform.AiemAsync("keys", "revoke", issued.Id)).Expect(0);

        await Assert.ThrowsAnyAsync<IOException>(async () => await feed.MoveNextAsync());
        (await holder.GetAsync("links")).Refusal(401);
        await platform.Api.PostAsync("links", SharedServer.OwnLink("after a revocation"));
        Assert.True(await others.MoveNextAsync());
        Assert.Matches($"{issued.Id}.*Wall screen.*viewer.*20[0-9-]+ ", (await platform.AiemAsync("keys")).Expect(0).Output);
    }

    [Fact]
    public async Task The_key_of_the_settings_cannot_be_revoked_but_an_administrator_may_revoke_its_own()
    {
        var issued = (await platform.Api.PostAsync("keys", new { name = "Leaving", role = "admin" })).As<KeyDescription>();
        using var leaving = new Api(platform.Address, issued.Key);

        Assert.Contains("admin.key", (await leaving.DeleteAsync("keys/admin")).Refusal(409).Detail);
        Assert.NotNull((await leaving.DeleteAsync($"keys/{issued.Id}")).Expect(200).As<KeyDescription>().RevokedAt);
        (await leaving.GetAsync("keys")).Refusal(401);
    }

    [Theory]
    [InlineData("""{"role": "viewer"}""", "name")]
    [InlineData("""{"name": "engine", "role": "viewer"}""", "name")]
    [InlineData("""{"name": "A", "role": "minister"}""", "role")]
    [InlineData("""{"name": "A"}""", "role")]
    [InlineData("""{"name": "A", "role": "applicant"}""", "licensee")]
    public async Task A_bad_request_for_a_key_names_the_field(string body, string field) =>
        Assert.Equal([field], (await platform.Api.PostAsync("keys", body)).Refusal(400).Errors!.Keys);
}
