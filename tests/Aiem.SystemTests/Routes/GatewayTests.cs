using System.Text.Json.Nodes;
using Aiem.SystemTests.Harness;
using Npgsql;

namespace Aiem.SystemTests.Routes;

[Collection(typeof(SharedServer))]
public class GatewayTests(OneProcess platform)
{
    [Fact]
    public async Task Every_documented_read_is_routed_to_a_service()
    {
        var paths = JsonNode.Parse(File.ReadAllText(Repository.PathOf("contracts/openapi.json")))!["paths"]!.AsObject();

        foreach (var path in paths.Where(path => path.Value!["get"] is not null && !path.Key.Contains('{')))
        {
            (await platform.Api.GetAsync(path.Key)).Expect(200);
        }
    }

    [Fact]
    public async Task A_caller_cannot_name_itself_as_someone_else()
    {
        await platform.Api.PostAsync(
            "links",
            SharedServer.OwnLink("forged"),
            ("Aiem-Caller", "the minister"),
            ("aiem-service-secret", "guess")
        );

        Assert.Equal(
            "admin",
            (await platform.Api.ListAsync<FeedEvent>("feeds/links")).OfType<LinkAdded>().Single(added => added.Link.Id is "forged").Actor
        );
    }

    [Fact]
    public async Task What_is_no_route_is_answered_with_problem_details()
    {
        (await platform.Api.GetAsync("nothing")).Refusal(404);
        (await platform.Api.GetAsync("links/x/nothing")).Refusal(404);
        (await platform.Api.SendAsync(HttpMethod.Delete, "links/x", body: null)).Refusal(405);
        (await platform.Api.PostAsync("links", new StringContent("id=1"))).Refusal(415);
    }

    [Fact]
    public async Task Each_service_has_its_own_event_store_and_the_key_is_in_none()
    {
        await using var database = NpgsqlDataSource.Create(platform.ConnectionString);

        var schemas = await database
            .CreateCommand("select string_agg(schemaname, ' ' order by schemaname) from pg_tables where tablename = 'mt_events'")
            .ExecuteScalarAsync();
        var keyEvents = (string)
            (await database.CreateCommand("select string_agg(type || data::text, '') from aiem_gateway.mt_events").ExecuteScalarAsync())!;

        Assert.Equal("aiem_catalog aiem_engine aiem_gateway aiem_planner aiem_registry", schemas);
        Assert.StartsWith("KeyIssued", keyEvents);
        Assert.DoesNotContain(platform.Key, keyEvents);
    }
}
