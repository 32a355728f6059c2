using Aiem.SystemTests.Harness;
using Aiem.SystemTests.Routes;

namespace Aiem.SystemTests.Licensing;

[Collection(typeof(SharedServer))]
public class AcknowledgementTests(OneProcess platform)
{
    private readonly Desk desk = new(platform.Api);

    [Fact]
    public async Task An_acknowledged_alert_comes_back_when_it_has_worsened_by_a_decibel_in_all()
    {
        var (victim, culprit) = (await desk.LicenseAsync(desk.Rival("Victim")), await desk.LicenseAsync(desk.Rival("Culprit")));
        var open = (await desk.AlertAsync(victim))!;
        await using var feed = (await platform.Api.FollowAsync("feeds/acknowledgements")).GetAsyncEnumerator();

        var acknowledged = (await AcknowledgeAsync(victim)).Expect(200).As<Alert>().Acknowledgement!;

        Assert.Equal(("admin", "Inherited", open.WorstMarginDb), (acknowledged.By, acknowledged.Reason, acknowledged.WorstMarginDb));
        Assert.True(await feed.MoveNextAsync() && feed.Current.EventType is "AlertAcknowledged");
        foreach (
            var (powerDbm, expected) in new[] { (25, acknowledged), (30.6, acknowledged), (30.98, acknowledged), (31, null), (30, null) }
        )
        {
            await desk.ChangeAsync(culprit with { A = culprit.A with { TxPowerDbm = powerDbm } });
            Assert.Equal(expected, (await desk.AlertAsync(victim))!.Acknowledgement);
        }

        await platform.Api.AssertAlertFeedIsSoundAsync();
    }

    [Fact]
    public async Task A_waiver_is_recorded_and_acknowledges_its_alerts_until_they_gain_a_culprit()
    {
        var victim = await desk.LicenseAsync(desk.Rival("Victim"));
        var application = await desk.FileAsync(desk.Rival("Navy"));

        (await desk.DecideAsync(application, "grant", new { waiver = "Both have agreed" })).Expect(200);

        var decision = (await desk.HistoryAsync(application))[^1].Decision!;
        Assert.Equal(("Both have agreed", ExaminationOutcome.Harmful), (decision.Waiver, decision.Examination!.Outcome));
        Assert.EndsWith("Both have agreed", (await desk.AlertAsync(victim))!.Acknowledgement!.Reason);
        Assert.NotNull((await desk.AlertAsync(application))!.Acknowledgement);

        // Weaker, so that it is a new culprit and leaves the worst margin as it is.
        var third = desk.Rival("Third");
        await desk.FileAsync(third with { A = third.A with { TxPowerDbm = 20 } });
        Assert.Null((await desk.AlertAsync(victim))!.Acknowledgement);
    }

    [Fact]
    public async Task A_waived_replacement_changes_and_acknowledges_alerts_in_one_turn_and_the_record_stays_sound()
    {
        var (first, last) = (await desk.LicenseAsync(desk.Rival("A")), await desk.FileAsync(desk.Rival("B") with { Licensee = "A" }));
        var successor = await desk.FileAsync(desk.Rival("C") with { Replaces = (await desk.LicenseAsync(desk.Rival("D"))).Id });

        (await desk.DecideAsync(successor, "grant", new { waiver = "Test" })).Expect(200);

        Assert.All(await Task.WhenAll(desk.AlertAsync(first), desk.AlertAsync(last)), alert => Assert.NotNull(alert!.Acknowledgement));
        Assert.Empty((await platform.Api.GetAsync("audit/chains")).As<ChainReport>().Faults);
    }

    [Fact]
    public async Task Only_an_open_alert_can_be_acknowledged() =>
        (await AcknowledgeAsync(await desk.LicenseAsync(desk.Rival("Clean")))).Refusal(404);

    private Task<Response> AcknowledgeAsync(Link link) =>
        platform.Api.PostAsync($"alerts/{Uri.EscapeDataString(link.Id)}/b/acknowledge", new { reason = "Inherited" });
}
