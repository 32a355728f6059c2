namespace Aiem.SystemTests.Auditing;

/// <summary>The compact answers are held to the full ones.</summary>
[Collection(typeof(WithHistory))]
public class MapTests(ServerWithHistory platform)
{
    [Theory]
    [InlineData(null)]
    [InlineData(0)]
    [InlineData(17)]
    public async Task The_map_has_every_link_and_alert_of_its_time(int? step)
    {
        var query = step is { } asOfReader ? $"asOf={platform.Moments[asOfReader].Time}" : "";

        var (links, alerts) = (
            (await platform.Api.GetAsync($"map/links?{query}")).As<MapLinks>(),
            (await platform.Api.GetAsync($"map/alerts?{query}")).As<MapAlerts>()
        );

        Assert.Equal((await platform.Api.ListAsync<Link>($"links?{query}")).Select(Row).Order(), Rows(links).Order());
        Assert.Equal(
            (await platform.Api.ListAsync<Alert>($"alerts?{query}"))
                .Select(alert =>
                    Make.Json(new object[] { alert.Victim, alert.WorstMarginDb, alert.Acknowledgement is not null, alert.Culprits })
                )
                .Order(),
            alerts
                .Victims.Select(
                    (victim, at) =>
                        Make.Json(new object[] { victim, alerts.WorstMarginsDb[at], alerts.Acknowledged[at], alerts.Culprits[at] })
                )
                .Order()
        );
    }

    [Fact]
    public async Task Since_a_position_it_has_only_the_links_that_changed_as_they_now_are()
    {
        var changed = (await platform.Api.ListAsync<FeedEvent>("feeds/links"))
            .Skip(40)
            .Select(happened => (happened as LinkAdded)?.Link.Id ?? ((LinkChanged)happened).After.Id)
            .ToHashSet();

        var news = (await platform.Api.GetAsync("map/links?since=40")).As<MapLinks>();

        Assert.False(news.IsWhole);
        Assert.Equal(
            (await platform.Api.ListAsync<Link>("links")).Where(link => changed.Contains(link.Id)).Select(Row).Order(),
            Rows(news).Order()
        );
        Assert.Empty((await platform.Api.GetAsync($"map/links?since={news.Position}")).As<MapLinks>().Ids);
        Assert.True((await platform.Api.GetAsync($"map/links?since={news.Position + 1}")).As<MapLinks>().IsWhole);
    }

    [Fact]
    public async Task An_alerts_picture_has_terms_that_add_up_to_its_cases()
    {
        var alert = (await platform.Api.AlertsAsync()).First(alert => alert.Causes.Count > 0);

        var picture = (await platform.Api.GetAsync($"alerts/{alert.Victim}/explanation")).Expect(200).As<ReceiverPicture>();

        var worst = picture.Explanation.Cases[0];
        Assert.Equal((alert.Causes[0], alert.Causes[0].Interferer), (worst.Case, picture.Interferers[0].Name));
        Assert.Equal(worst.Case.MarginDb, worst.Limit.Sum(term => term.ValueDb) - worst.Level.Sum(term => term.ValueDb), 0.01);
        Assert.Equal(worst.Case.FrequencyOffsetMHz, Math.Abs(picture.Victim.FrequencyMHz - picture.Interferers[0].FrequencyMHz), 1e-6);
        Assert.Equal((0, 360), (picture.Victim.Pattern[0].AngleDeg, picture.Victim.Pattern[^1].AngleDeg));
    }

    private static string Row(Link link) =>
        Make.Json(
            new object[]
            {
                link.Id,
                link.Status,
                link.Licensee ?? "",
                Math.Min(link.A.TxFrequencyMHz ?? 1e9, link.B.TxFrequencyMHz ?? 1e9),
                new[] { link.A.Site ?? "", link.B.Site ?? "" },
                new[] { link.A.LongitudeDeg, link.A.LatitudeDeg, link.B.LongitudeDeg, link.B.LatitudeDeg }.Select(angleDeg =>
                    Math.Round(angleDeg, 6)
                ),
            }
        );

    private static IEnumerable<string> Rows(MapLinks map) =>
        map.Ids.Select(
            (id, at) =>
                Make.Json(
                    new object[]
                    {
                        id,
                        map.Statuses[at],
                        map.Licensees[at],
                        map.FrequenciesMHz[at],
                        map.Sites.Skip(2 * at).Take(2),
                        map.CoordinatesDeg.Skip(4 * at).Take(4),
                    }
                )
        );
}
