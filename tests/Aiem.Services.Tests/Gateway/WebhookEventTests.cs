using Aiem.Gateway.Webhooks;
using static Aiem.Services.Tests.Examples;

namespace Aiem.Services.Tests.Gateway;

/// <summary>The table of groups and types in docs/webhooks.md.</summary>
public class WebhookEventTests
{
    private static readonly string[] AlertTypes = ["alert.detected", "alert.changed", "alert.cleared", "alert.acknowledged"];

    private static readonly string[] DecisionTypes =
    [
        "link.granted",
        "link.rejected",
        "link.withdrawn",
        "link.lapsed",
        "link.renewed",
        "link.retired",
        "link.replaced",
        "link.expired",
    ];

    private static readonly LinkChanged Edited = new()
    {
        Before = Proposed,
        After = Licensed,
        Reason = "Changed.",
    };

    [Fact]
    public void A_webhook_can_choose_among_the_two_groups_and_their_types() =>
        Assert.Equal(["alerts", "decisions", .. AlertTypes, .. DecisionTypes], EventTypes.Choices);

    [Fact]
    public void Each_decision_is_sent_under_its_kind()
    {
        var decisions = Enum.GetValues<DecisionKind>().Select(kind => new Decision { Kind = kind, Inputs = Inputs });

        Assert.Equal(DecisionTypes, decisions.Select(decision => EventTypes.Of(Edited with { Decision = decision })));
    }

    [Fact]
    public void Filing_and_editing_a_link_are_not_sent()
    {
        Assert.Null(EventTypes.Of(new LinkAdded { Link = Proposed, Reason = "Added." }));
        Assert.Null(EventTypes.Of(Edited));
    }

    [Fact]
    public void A_webhook_gets_the_groups_and_types_that_it_names_or_else_all()
    {
        Assert.Equal([.. AlertTypes, .. DecisionTypes], SentTo(events: null));
        Assert.Equal(AlertTypes, SentTo(["alerts"]));
        Assert.Equal(["alert.detected", .. DecisionTypes], SentTo(["decisions", "alert.detected"]));
        Assert.Equal(["link.granted"], SentTo(["link.granted"]));
    }

    private static List<string> SentTo(string[]? events)
    {
        var webhook = new WebhookRequest { Url = "https://licensing.example/aiem", Events = events };
        return [.. AlertTypes.Concat(DecisionTypes).Where(type => EventTypes.AreWanted(webhook, type))];
    }
}
