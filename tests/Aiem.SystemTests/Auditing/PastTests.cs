using System.Text.Json;
using System.Text.Json.Nodes;

namespace Aiem.SystemTests.Auditing;

[Collection(typeof(WithHistory))]
public class PastTests(ServerWithHistory platform)
{
    [Fact]
    public async Task AsOf_at_each_step_equals_what_the_API_answered_at_that_step()
    {
        foreach (var moment in platform.Moments)
        {
            await ServerWithHistory.AssertPastIsAsItWasAsync(platform.Api, moment);
        }

        var alerts = platform.Moments.Select(moment => moment.Answers["alerts?limit=1000"]).ToList();
        Assert.True(alerts.Distinct().Count() > 15);
        Assert.Contains(alerts, answer => answer.Contains("Waiver for"));
        Assert.True(alerts.Select(answer => (int)JsonNode.Parse(answer)!["notEvaluated"]!).Distinct().Count() > 1);
    }

    [Theory]
    [InlineData("links", "links?limit=1000", "id")]
    [InlineData("patterns", "patterns?", "id")]
    [InlineData("alerts", "alerts?limit=1000", "victim")]
    public async Task What_changed_between_two_times_is_what_differs_between_the_two_answers(string things, string route, string key)
    {
        foreach (var (from, to) in new[] { (0, 1), (1, 46), (10, 30), (20, 21), (7, 7) })
        {
            var (before, after) = (ItemsAt(from), ItemsAt(to));
            var expected = before
                .Keys.Union(after.Keys)
                .Order(StringComparer.Ordinal)
                .Select(id => (id, before.GetValueOrDefault(id), after.GetValueOrDefault(id)));

            var changes = await platform.Api.ListAsync<JsonElement>(
                $"changes/{things}?from={platform.Moments[from].Time}&to={platform.Moments[to].Time}",
                pageSize: 4
            );

            Assert.Equal(
                expected.Where(item => item.Item2 != item.Item3),
                changes.Select(change => (Side(change, "id")!, Side(change, "before"), Side(change, "after")))
            );
        }

        Dictionary<string, string> ItemsAt(int step) =>
            JsonElement
                .Parse(platform.Moments[step].Answers[route])
                .GetProperty("items")
                .EnumerateArray()
                .ToDictionary(item => Side(item, key)!, item => item.GetRawText());

        static string? Side(JsonElement change, string name) => change.TryGetProperty(name, out var side) ? side.ToString() : null;
    }

    [Theory]
    [InlineData("links?asOf=yesterday", "asOf")]
    [InlineData("links/L1?asOf=03/04/2027", "asOf")]
    [InlineData("patterns?asOf=2027-02-30", "asOf")]
    [InlineData("rules?asOf=", "asOf")]
    [InlineData("alerts?asOf=2027-01-01T25:00Z", "asOf")]
    [InlineData("applications?asOf=2027-01-01", "asOf")]
    [InlineData("changes/links?from=1700000000", "from")]
    [InlineData("changes/rules?from=2027-01-02&to=2027-01-01", "to")]
    public async Task A_time_that_cannot_be_used_is_400(string route, string parameter) =>
        Assert.Equal([parameter], (await platform.Api.GetAsync(route)).Refusal(400).Errors!.Keys);

    [Fact]
    public async Task The_ends_of_time_and_a_plus_that_was_not_encoded_are_understood()
    {
        var east = platform.Moments[2];

        Assert.Equal(east.Answers["links?limit=1000"], (await platform.Api.GetAsync($"links?limit=1000&asOf={east.At:O}")).Text);
        Assert.Empty(await platform.Api.ListAsync<Link>("links?asOf=0001-01-01"));
        Assert.Equal(
            platform.Moments[^1].Answers["links?limit=1000"],
            (await platform.Api.GetAsync("links?limit=1000&asOf=9999-12-31T23:59:59.9999999Z")).Text
        );
    }

    [Fact]
    public async Task The_command_lists_the_alerts_of_a_past_time()
    {
        var then = platform.Moments[12];

        var listed = await platform.AiemAsync("alerts", "--as-of", $"{then.At:O}", "--format", "json");

        Assert.Equal(Victims(then.Answers["alerts?limit=1000"]), Victims(listed.Expect(1).Output));
        (await platform.AiemAsync("alerts", "--as-of", "2001-01-01")).Expect(0);
        Assert.Contains("ISO 8601", (await platform.AiemAsync("alerts", "--as-of", "Monday")).OneSentence());

        static IEnumerable<string> Victims(string list) =>
            JsonNode.Parse(list)!["items"]!.AsArray().Select(alert => $"{alert!["victim"]} {alert["worstMarginDb"]}").Order();
    }
}
