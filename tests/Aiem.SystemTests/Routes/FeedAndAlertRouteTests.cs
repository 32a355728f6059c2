using System.Text.Json.Nodes;
using Aiem.SystemTests.Harness;
using static Aiem.SystemTests.Routes.SharedServer;

namespace Aiem.SystemTests.Routes;

[Collection(typeof(SharedServer))]
public class FeedAndAlertRouteTests(OneProcess platform)
{
    private readonly Api api = platform.Api;

    [Fact]
    public async Task An_alert_is_raised_changed_and_cleared_live_and_a_reader_can_resume()
    {
        var (victim, culprit) = Clash("live");
        await api.PostAsync("links", victim);
        await api.AlertsAsync();
        var live = await api.FollowAsync("feeds/alerts");

        await ApplyAndSettleAsync(culprit);
        await ApplyAndSettleAsync(culprit with { A = culprit.A with { TxPowerDbm = 33 } });
        await ApplyAndSettleAsync(culprit with { Status = LinkStatus.Rejected });

        var items = await live.Where(item => item.Data.Contains("\"victim\":\"live/b\"")).Take(3).ToListAsync();
        Assert.Equal(["InterferenceDetected", "InterferenceChanged", "InterferenceCleared"], items.Select(item => item.EventType));
        Assert.All(items, item => Assert.Equal(item.EventId, JsonNode.Parse(item.Data)!["position"]!.ToString()));
        Assert.Equal(-3, Margin(items[1].Data) - Margin(items[0].Data), 0.002);

        var resumed = await (await api.FollowAsync("feeds/alerts?after=0", ("Last-Event-ID", items[0].EventId!))).FirstAsync();
        Assert.Equal(long.Parse(items[0].EventId!) + 1, long.Parse(resumed.EventId!));

        static double Margin(string data) => (double)JsonNode.Parse(data)!["alert"]!["worstMarginDb"]!;
    }

    [Fact]
    public async Task A_change_under_a_hundredth_of_a_decibel_updates_the_alert_but_tells_nobody()
    {
        var (victim, culprit) = Clash("quiet");
        await api.PostAsync("links", victim);
        await ApplyAndSettleAsync(culprit);
        var (before, told) = (await AlertOfAsync("quiet"), await EventsOfAsync("quiet/b"));

        var stepDb = Math.Round(before.WorstMarginDb, 2) > before.WorstMarginDb ? -0.002 : 0.002;
        await ApplyAndSettleAsync(culprit with { A = culprit.A with { TxPowerDbm = 30 + stepDb } });

        Assert.Equal(before.WorstMarginDb - stepDb, (await AlertOfAsync("quiet")).WorstMarginDb, 1e-6);
        Assert.Equal(told.Count, (await EventsOfAsync("quiet/b")).Count);
    }

    [Fact]
    public async Task A_link_whose_pattern_is_missing_is_not_evaluated_until_it_arrives()
    {
        var (victim, culprit) = Clash("unknown");
        await api.PostAsync("links", victim);
        await ApplyAndSettleAsync(culprit);

        await ApplyAndSettleAsync(culprit with { A = culprit.A.With(antenna => antenna with { Pattern = "awaited" }) });

        Assert.Equal(ClearedReason.NotEvaluated, Assert.IsType<InterferenceCleared>((await EventsOfAsync("unknown/b"))[^1]).Reason);
        Assert.Contains(await api.ListAsync<NotEvaluated>("not-evaluated"), item =>
            item.Subject == culprit.Id && item.Reason.Contains("awaited")
        );
        Assert.True((await api.GetAsync("alerts")).As<AlertPage>().NotEvaluated > 0);

        var arrived = await api.PutAsync("patterns/awaited", new { Make.Dish.Curves });

        Assert.DoesNotContain(await api.ListAsync<NotEvaluated>($"not-evaluated?atLeast={arrived.Position}"), item =>
            item.Subject == culprit.Id
        );
        Assert.Equal([$"{culprit.Id}/a"], (await AlertOfAsync("unknown")).Culprits);
    }

    [Fact]
    public async Task Half_an_import_raises_no_alert()
    {
        // The first link of the second import moves onto the channel that its last link leaves.
        var (stays, leaves) = Clash("swap");
        var elsewhere = stays with { A = stays.A with { TxFrequencyMHz = OwnMHz() } };
        await api.PostAsync("imports/links", new Study { Links = [elsewhere, leaves] });
        var filler = Enumerable.Range(0, 1500).Select(index => stays with { Id = $"filler {index}", Status = LinkStatus.Retired });

        (
            await api.PostAsync(
                "imports/links?replace=true",
                new Study { Links = [stays, .. filler, leaves with { Status = LinkStatus.Rejected }] }
            )
        ).Expect(200);

        Assert.Empty(await EventsOfAsync("swap/b"));
    }

    [Fact]
    public async Task A_live_feed_does_not_resume_from_a_position_that_it_never_had() =>
        (await api.GetAsync("feeds/alerts", ("Accept", "text/event-stream"), ("Last-Event-ID", "999999"))).Refusal(409);

    [Fact]
    public async Task A_read_waits_for_a_write_that_is_yet_to_come()
    {
        var (victim, culprit) = Clash("awaited");
        var next = long.Parse((await api.PostAsync("links", victim)).Position.Split(':')[1]) + 1;

        var waiting = api.GetAsync($"alerts?link=awaited&atLeast=links:{next}");
        await api.PostAsync("links", culprit);

        Assert.Contains((await waiting).As<AlertPage>().Items, alert => alert.Victim is "awaited/b");
    }

    [Theory]
    [InlineData("links")]
    [InlineData("alerts")]
    public async Task A_feed_is_one_chain_that_a_few_lines_of_JavaScript_can_verify(string feed)
    {
        const string Verifier = """
            const canonical = v => Array.isArray(v) ? `[${v.map(canonical)}]` : typeof v !== 'object' ? JSON.stringify(v)
              : `{${Object.keys(v).sort().map(k => `${JSON.stringify(k)}:${canonical(v[k])}`)}}`;
            let previous = '0'.repeat(64), count = 0;
            for (const { hash, ...event } of require(process.argv[1])) {
              if (hash === require('crypto').createHash('sha256').update(previous + canonical(event)).digest('hex')) count++;
              previous = hash;
            }
            console.log(count);
            """;
        var (victim, culprit) = Clash($"chained {feed} «ñ» <&>");
        await Task.WhenAll(
            api.PostAsync("links", victim with { A = victim.A with { LatitudeDeg = 1.5e-7 } }),
            api.PostAsync("links", culprit)
        );
        var events = await api.ListAsync<JsonNode>($"feeds/{feed}?{await api.AtLeastNowAsync()}", pageSize: 400);

        var verified = await Child.RunAsync(["node", "-e", Verifier, platform.Scratch.WriteJson($"{feed}.json", events)]);

        Assert.Equal($"{events.Count}\n", verified.Expect(0).Output);
        Assert.Equal(Enumerable.Range(1, events.Count), events.Select(happened => (int)happened["position"]!));
        Assert.Equal(
            events.Select(happened => (DateTimeOffset)happened["at"]!).Order(),
            events.Select(happened => (DateTimeOffset)happened["at"]!)
        );
    }

    private static (Link Victim, Link Culprit) Clash(string name)
    {
        var victim = OwnLink(name);
        return (victim, Make.Eastward($"{name}-culprit", -50, victim.A.TxFrequencyMHz!.Value, pattern: null));
    }

    private async Task ApplyAndSettleAsync(Link link) => await api.GetAsync($"alerts?atLeast={(await api.ApplyAsync(new(link))).Position}");

    private async Task<Alert> AlertOfAsync(string link) =>
        Assert.Single(await api.ListAsync<Alert>($"alerts?link={link}"), alert => alert.Victim == $"{link}/b");

    private async Task<List<AlertEvent>> EventsOfAsync(string victim) =>
        [
            .. (await api.ListAsync<FeedEvent>($"feeds/alerts?{await api.AtLeastNowAsync()}"))
                .Cast<AlertEvent>()
                .Where(happened => happened.Victim == victim),
        ];
}
