using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Aiem.SystemTests.Harness;
using Aiem.SystemTests.Routes;

namespace Aiem.SystemTests.Roles;

[Collection(typeof(SharedServer))]
public class RoleTests(OneProcess platform)
{
    private const string Everybody = "viewer applicant auditor engineer admin";
    private const string Watchers = "viewer auditor engineer admin";
    private const string Filers = "applicant engineer admin";
    private const string Auditors = "auditor engineer admin";
    private const string Engineers = "engineer admin";
    private const string Admins = "admin";
    private const string NoKey = "";

    private static readonly Dictionary<string, string> RolesByRoute = new()
    {
        ["GET /health/live"] = NoKey,
        ["GET /health/ready"] = NoKey,
        ["GET /health/serving"] = NoKey,
        ["GET openapi.json"] = Everybody,
        ["GET me"] = Everybody,
        ["GET engine/inputs"] = Everybody,
        ["GET links"] = Everybody,
        ["GET map/links"] = Everybody,
        ["GET links/{id}"] = Everybody,
        ["GET links/{id}/certificate"] = Everybody,
        ["GET patterns"] = Everybody,
        ["GET patterns/{id}"] = Everybody,
        ["GET patterns/{id}/versions"] = Everybody,
        ["GET patterns/{id}/diagram.svg"] = Everybody,
        ["GET pattern-users/{id}"] = Everybody,
        ["GET antennas"] = Everybody,
        ["GET antennas/{id}"] = Everybody,
        ["GET antennas/{id}/checks"] = Everybody,
        ["GET alerts"] = Watchers,
        ["GET map/alerts"] = Watchers,
        ["GET alerts/{id}/{end}/explanation"] = Watchers,
        ["GET not-evaluated"] = Watchers,
        ["GET engine"] = Watchers,
        ["GET alerts/{id}/{end}/path"] = Watchers,
        ["GET terrain"] = Watchers,
        ["GET alerts/{id}/{end}/advice"] = Watchers,
        ["GET designs/{id}"] = Watchers,
        ["GET feeds/alerts"] = Watchers,
        ["GET feeds/acknowledgements"] = Watchers,
        ["POST links"] = Filers,
        ["PUT links/{id}"] = Filers,
        ["POST links/{id}/withdraw"] = Filers,
        ["POST imports/links"] = Filers,
        ["POST imports/preview"] = Filers,
        ["POST studies"] = Filers,
        ["POST designs"] = Filers,
        ["POST rankings"] = Filers,
        ["GET links/{id}/history"] = Auditors,
        ["GET applications"] = Auditors,
        ["GET applications/{id}"] = Auditors,
        ["GET rules"] = Auditors,
        ["GET rules/defaults"] = Auditors,
        ["GET plans"] = Auditors,
        ["GET plans/{id}"] = Auditors,
        ["GET channel-plans"] = Auditors,
        ["GET channel-plans/{name}"] = Auditors,
        ["GET feeds/links"] = Auditors,
        ["GET feeds/paths"] = Auditors,
        ["GET feeds/patterns"] = Auditors,
        ["GET feeds/approvals"] = Auditors,
        ["GET feeds/rules"] = Auditors,
        ["GET feeds/terrain"] = Auditors,
        ["GET terrain/files/{sha256}"] = Auditors,
        ["GET feeds/plans"] = Auditors,
        ["GET changes/links"] = Auditors,
        ["GET changes/patterns"] = Auditors,
        ["GET changes/rules"] = Auditors,
        ["GET changes/alerts"] = Auditors,
        ["GET audit/chains"] = Auditors,
        ["POST links/{id}/grant"] = Engineers,
        ["POST links/{id}/reject"] = Engineers,
        ["POST links/{id}/retire"] = Engineers,
        ["POST links/{id}/renew"] = Engineers,
        ["POST alerts/{id}/{end}/acknowledge"] = Engineers,
        ["PUT patterns/{id}"] = Engineers,
        ["POST patterns/{id}/approve"] = Engineers,
        ["POST patterns/{id}/withdraw-approval"] = Engineers,
        ["POST imports/patterns"] = Engineers,
        ["PUT rules"] = Engineers,
        ["POST engine/holds"] = Engineers,
        ["POST plans"] = Engineers,
        ["POST plans/{id}/pause"] = Engineers,
        ["POST plans/{id}/resume"] = Engineers,
        ["POST plans/{id}/cancel"] = Engineers,
        ["POST plans/{id}/apply"] = Engineers,
        ["PUT channel-plans/{name}"] = Engineers,
        ["GET keys"] = Admins,
        ["POST keys"] = Admins,
        ["DELETE keys/{id}"] = Admins,
        ["GET webhooks"] = Admins,
        ["POST webhooks"] = Admins,
        ["DELETE webhooks/{id}"] = Admins,
        ["GET webhooks/{id}/deliveries"] = Admins,
        ["GET export"] = Admins,
        ["POST restore"] = Admins,
    };

    /// <summary>The committed document is generated from every service's routes, and another test holds it to them.</summary>
    [Fact]
    public void The_table_has_every_route() =>
        Assert.Equal(
            JsonNode.Parse(File.ReadAllText(Repository.PathOf("contracts/openapi.json")))!["paths"]!
                .AsObject()
                .SelectMany(
                    path => path.Value!.AsObject(),
                    (path, method) => $"{method.Key.ToUpperInvariant()} {path.Key.Replace("/api/v1/", "")}"
                )
                .Order(),
            RolesByRoute.Keys.Order()
        );

    [Theory]
    [InlineData("viewer")]
    [InlineData("applicant")]
    [InlineData("auditor")]
    [InlineData("engineer")]
    [InlineData("admin")]
    public async Task A_role_reaches_its_routes_and_gets_403_on_the_others(string role)
    {
        using var caller = await platform.AsAsync(role, licensee: "Acme");

        foreach (var (route, roles) in RolesByRoute)
        {
            // No call has a body and no id exists, so one that is let through changes nothing.
            int[] expected = roles is NoKey || roles.Split(' ').Contains(role) ? [200, 400, 404] : [403];
            var status = await CallAsync(caller, route);
            Assert.True(expected.Contains(status), $"{route} answered {status} to the role {role}.");
        }
    }

    [Theory]
    [InlineData(null)]
    [InlineData("not-the-key")]
    public async Task Every_route_but_health_needs_a_valid_key(string? key)
    {
        using var stranger = new Api(platform.Address, key);

        foreach (var (route, roles) in RolesByRoute)
        {
            Assert.Equal((route, roles is NoKey ? 200 : 401), (route, await CallAsync(stranger, route)));
        }
    }

    [Fact]
    public async Task The_services_own_routes_are_closed_even_to_an_administrator()
    {
        foreach (
            var (route, status) in new[]
            {
                ("GET journal/heads", 403),
                ("GET journal/events/keys?upTo=9", 403),
                ("POST journal/restore", 403),
                ("POST retunings", 404),
                ("POST examinations", 404),
            }
        )
        {
            Assert.Equal((route, status), (route, await CallAsync(platform.Api, route)));
        }
    }

    [Fact]
    public async Task A_caller_cannot_give_itself_another_role_or_name()
    {
        using var viewer = await platform.AsAsync("viewer");
        (string, string)[] forged = [("Aiem-Role", "admin"), ("Aiem-Caller", "admin"), ("Aiem-Licensee", "Acme")];

        (await viewer.PostAsync("links", SharedServer.OwnLink("by a viewer"), forged)).Refusal(403);
        (await viewer.GetAsync("keys", forged)).Refusal(403);
        Assert.Equal("""{"name":"viewer","role":"viewer"}""", (await viewer.GetAsync("me", forged)).Text);
    }

    private static Task<int> CallAsync(Api caller, string route) =>
        caller.StatusOfAsync(HttpMethod.Parse(route.Split(' ')[0]), Regex.Replace(route.Split(' ')[1], "{.*?}", "nothing"));
}
