using Aiem.InterferenceEngine.Alerts;
using Aiem.Radio.Networks;
using static Aiem.Services.Tests.Examples;

namespace Aiem.Services.Tests.Engine;

/// <summary>Which event a receiver's new verdict calls for, as docs/api.md describes the alerts' feed.</summary>
public class AlertDecisionTests
{
    private static readonly Link Victim = Make.Eastward("V", 0);
    private static readonly Link Culprit = Make.Eastward("I", -50);
    private static readonly Alert Open = AlertOf(-5, "I/a");

    [Fact]
    public void A_clean_receiver_without_an_alert_calls_for_nothing() => Assert.Null(Decide(open: null, harm: null));

    [Fact]
    public void New_harm_raises_an_alert_now_with_the_inputs_that_were_judged()
    {
        var detected = Assert.IsType<InterferenceDetected>(Decide(open: null, Open));

        Assert.Equal(("V/b", Inputs), (detected.Victim, detected.Inputs));
        Assert.Equal(Open with { RaisedAt = Now }, detected.Alert);
    }

    [Fact]
    public void The_same_harm_found_again_later_calls_for_nothing() =>
        Assert.Null(Decide(Open, AlertOf(-5, "I/a") with { RaisedAt = Now }));

    [Theory]
    [InlineData(-5.006, "I/a")]
    [InlineData(-4.994, "I/a")]
    [InlineData(-5, "I/a J/a")]
    [InlineData(-5, "J/a")]
    public void Other_culprits_or_another_hundredth_of_a_decibel_are_news_and_the_alert_keeps_its_age(double marginDb, string culprits)
    {
        var harm = AlertOf(marginDb, culprits.Split(' ')) with { RaisedAt = Now };

        var changed = Assert.IsType<InterferenceChanged>(Decide(Open, harm));

        Assert.Equal(harm with { RaisedAt = Open.RaisedAt }, changed.Alert);
    }

    [Theory]
    [InlineData(-5.004)]
    [InlineData(-4.996)]
    public void A_smaller_change_is_stored_but_is_no_news(double marginDb)
    {
        var restated = Assert.IsType<AlertRestated>(Decide(Open, AlertOf(marginDb, "I/a")));

        Assert.Equal(marginDb, restated.Alert.WorstMarginDb);
    }

    [Fact]
    public void The_same_culprits_in_another_order_are_no_news() =>
        Assert.IsType<AlertRestated>(Decide(AlertOf(-5, "I/a", "J/a"), AlertOf(-5, "J/a", "I/a")));

    [Fact]
    public void An_alert_is_cleared_as_within_limits_when_its_receiver_is_clean_or_its_culprit_has_gone()
    {
        Assert.Equal(ClearedReason.WithinLimits, WhyCleared([Victim, Culprit]));
        Assert.Equal(ClearedReason.WithinLimits, WhyCleared([Victim]));
    }

    [Fact]
    public void An_alert_is_cleared_as_gone_when_its_link_has_ended_or_that_end_no_longer_receives()
    {
        var reversed = Make.Link("V", Make.Station(0, 0, null), Make.Station(0, 10, 6000));

        Assert.Equal(ClearedReason.ReceiverGone, WhyCleared([Victim with { Status = LinkStatus.Rejected }, Culprit]));
        Assert.Equal(ClearedReason.ReceiverGone, WhyCleared([reversed, Culprit]));
    }

    [Theory]
    [InlineData("V", ClearedReason.NotEvaluated)]
    [InlineData("I", ClearedReason.NotEvaluated)]
    [InlineData("bystander", ClearedReason.WithinLimits)]
    public void Harm_that_can_no_longer_be_judged_is_never_said_to_be_within_limits(string notEvaluated, ClearedReason expected) =>
        Assert.Equal(expected, WhyCleared([Victim, Culprit, Make.Eastward("bystander", 500)], notEvaluated));

    [Fact]
    public void The_stored_alert_follows_its_events_and_goes_when_it_is_cleared()
    {
        var projection = new OpenAlertProjection();
        FeedEvent[] events = [Decide(open: null, Open)!, Decide(Open, AlertOf(-7, "I/a"))!];

        Assert.Equal(-7, Assert.IsType<OpenAlert>(projection.Replay("V/b", events)).Alert.WorstMarginDb);
        Assert.Null(projection.Replay("V/b", [.. events, Decide(Open, harm: null)!]));
    }

    private static AlertEvent? Decide(Alert? open, Alert? harm) => DecisionOn([Victim, Culprit], []).Decide(open, harm);

    private static ClearedReason WhyCleared(Link[] links, params string[] notEvaluated) =>
        Assert.IsType<InterferenceCleared>(DecisionOn(links, notEvaluated).Decide(Open, harm: null)).Reason;

    private static AlertDecision DecisionOn(Link[] links, string[] notEvaluated) =>
        new(
            Network.Of(Make.Study(null, links)),
            notEvaluated.Select(id => new NotEvaluated { Subject = id, Reason = "Its pattern is missing." }),
            Inputs,
            Now
        );
}
