using Aiem.InterferenceEngine.Alerts;
using Aiem.Radio.Networks;
using static Aiem.Services.Tests.Examples;

namespace Aiem.Services.Tests.Engine;

/// <summary>An alert loses its acknowledgement when it gains a culprit, or is 1 dB worse than when it was acknowledged.</summary>
public class AcknowledgementTests
{
    private static readonly Acknowledgement Inherited = new()
    {
        By = "ana",
        At = Now,
        Reason = "Inherited",
        WorstMarginDb = -7.2,
    };

    private static readonly Alert Open = AlertOf(-7.2, "I/a", "J/a");
    private static readonly Alert Acknowledged = Open with { Acknowledgement = Inherited };

    private static readonly LinkChanged WaivedGrant = new()
    {
        Actor = "luis",
        At = Now.AddMinutes(-1),
        Before = Proposed,
        After = Licensed,
        Reason = "Granted",
        Decision = new()
        {
            Kind = DecisionKind.Granted,
            Inputs = Inputs,
            Waiver = "Both have agreed",
        },
    };

    private static readonly ReceiverResult Waived = new()
    {
        Victim = "V/b",
        WorstMarginDb = -7.2,
        Interfered = true,
        Culprits = ["I/a", "J/a"],
    };

    [Fact]
    public void An_acknowledged_alert_stays_open_and_otherwise_as_it_was()
    {
        var acknowledged = AcknowledgeAlert.Decide(Open, Inherited, Inputs);

        Assert.Equal(("V/b", Inputs), (acknowledged.Victim, acknowledged.Inputs));
        Assert.Equal(Acknowledged, OpenAlert.LeftBy(acknowledged));
    }

    [Theory]
    [InlineData(-1, "I/a J/a", true)]
    [InlineData(-8.19, "I/a J/a", true)]
    [InlineData(-7.2, "J/a", true)]
    // In floating point, 8.2 − 7.2 is just under 1.
    [InlineData(-8.2, "I/a J/a", false)]
    [InlineData(-20, "I/a J/a", false)]
    [InlineData(-7.2, "I/a J/a K/a", false)]
    [InlineData(-1, "K/a", false)]
    public void An_acknowledgement_lasts_until_the_alert_has_grown(double marginDb, string culprits, bool lasts)
    {
        var alert = Change(Acknowledged, AlertOf(marginDb, culprits.Split(' ')));

        Assert.Equal(lasts, alert.Acknowledgement == Inherited);
        Assert.Equal(lasts, alert.Acknowledgement is not null);
    }

    [Fact]
    public void Small_steps_add_up_and_a_lost_acknowledgement_does_not_return()
    {
        var worse = Change(Acknowledged, Open with { WorstMarginDb = -7.8 });
        var worseStill = Change(worse, Open with { WorstMarginDb = -8.4 });
        var asAtFirst = Change(worseStill, Open);

        Assert.Equal(Inherited, worse.Acknowledgement);
        Assert.Null(worseStill.Acknowledgement);
        Assert.Null(asAtFirst.Acknowledgement);
    }

    [Fact]
    public void A_culprit_that_left_and_has_come_back_is_a_new_one()
    {
        var withOne = Change(Acknowledged, AlertOf(-7.2, "I/a"));

        Assert.Null(Change(withOne, Open).Acknowledgement);
    }

    [Fact]
    public void A_waiver_acknowledges_an_alert_in_the_granters_name_at_the_margin_that_it_saw()
    {
        var acknowledged = AcknowledgeAlert.ByWaiver(Open with { WorstMarginDb = -7.9 }, WaivedGrant, Waived, Inputs)!;

        var acknowledgement = acknowledged.Alert.Acknowledgement!;
        Assert.Equal(("luis", WaivedGrant.At, -7.2), (acknowledgement.By, acknowledgement.At, acknowledgement.WorstMarginDb));
        Assert.Matches("N-1.*Both have agreed", acknowledgement.Reason);
    }

    [Theory]
    [InlineData(-8.2, "I/a J/a")]
    [InlineData(-7.2, "I/a J/a K/a")]
    public void A_waiver_does_not_acknowledge_an_alert_that_has_grown_since(double marginDb, string culprits) =>
        Assert.Null(AcknowledgeAlert.ByWaiver(AlertOf(marginDb, culprits.Split(' ')), WaivedGrant, Waived, Inputs));

    private static Alert Change(Alert open, Alert harm)
    {
        var decision = new AlertDecision(Network.Of(Make.Study(null)), notEvaluated: [], Inputs, Now);
        return Assert.IsType<InterferenceChanged>(decision.Decide(open, harm)).Alert;
    }
}
