using Aiem.LinkRegistry.Licensing;
using static Aiem.Services.Tests.Examples;
using static Aiem.Services.Tests.Refusals;

namespace Aiem.Services.Tests.Registry;

/// <summary>The table of decisions in docs/licensing.md, apart from grants.</summary>
public class DecisionTests
{
    private static readonly Renewal ForAYear = new() { ExpiresAt = Now.AddYears(1), Reason = "Fee paid" };

    public static TheoryData<DecisionKind, LinkStatus, LinkStatus> Closings { get; } =
        new()
        {
            { DecisionKind.Rejected, LinkStatus.Proposed, LinkStatus.Rejected },
            { DecisionKind.Withdrawn, LinkStatus.Proposed, LinkStatus.Rejected },
            { DecisionKind.Lapsed, LinkStatus.Proposed, LinkStatus.Rejected },
            { DecisionKind.Retired, LinkStatus.Licensed, LinkStatus.Retired },
            { DecisionKind.Replaced, LinkStatus.Licensed, LinkStatus.Retired },
            { DecisionKind.Expired, LinkStatus.Licensed, LinkStatus.Retired },
        };

    [Theory]
    [MemberData(nameof(Closings))]
    public void Closing_changes_only_the_status_and_records_why_and_what_was_seen(DecisionKind kind, LinkStatus from, LinkStatus to)
    {
        var link = Proposed with { Status = from };

        var changed = CloseLink.Decide(link, kind, "Not needed", Inputs);

        Assert.Equal((link, link with { Status = to }, "Not needed"), (changed.Before, changed.After, changed.Reason));
        Assert.Equal(new Decision { Kind = kind, Inputs = Inputs }, changed.Decision);
    }

    [Theory]
    [InlineData(DecisionKind.Rejected, LinkStatus.Proposed)]
    [InlineData(DecisionKind.Withdrawn, LinkStatus.Proposed)]
    [InlineData(DecisionKind.Lapsed, LinkStatus.Proposed)]
    [InlineData(DecisionKind.Retired, LinkStatus.Licensed)]
    [InlineData(DecisionKind.Replaced, LinkStatus.Licensed)]
    [InlineData(DecisionKind.Expired, LinkStatus.Licensed)]
    public void Closing_from_any_other_status_is_refused_and_names_that_status(DecisionKind kind, LinkStatus allowed) =>
        Assert.All(Enum.GetValues<LinkStatus>().Except([allowed]), status =>
        {
            var refusal = AssertRefused(409, () => CloseLink.Decide(Proposed with { Status = status }, kind, "Not needed", Inputs));
            Assert.Contains($"N-1 is {status}", refusal.Detail, StringComparison.OrdinalIgnoreCase);
        });

    [Theory]
    [InlineData(null)]
    [InlineData(1)]
    [InlineData(1000)]
    public void A_renewal_changes_only_the_end_of_the_term(int? daysLeft)
    {
        var licence = Licensed with { ExpiresAt = Now + daysLeft * TimeSpan.FromDays(1) };

        var changed = RenewLink.Decide(licence, ForAYear, Now, Inputs);

        Assert.Equal((licence, Licensed with { ExpiresAt = Now.AddYears(1) }, "Fee paid"), (changed.Before, changed.After, changed.Reason));
        Assert.Equal(new Decision { Kind = DecisionKind.Renewed, Inputs = Inputs }, changed.Decision);
    }

    [Theory]
    [InlineData(LinkStatus.Proposed)]
    [InlineData(LinkStatus.Rejected)]
    [InlineData(LinkStatus.Retired)]
    public void Only_a_licence_can_be_renewed(LinkStatus status)
    {
        var refusal = AssertRefused(409, () => RenewLink.Decide(Proposed with { Status = status }, ForAYear, Now, Inputs));

        Assert.Contains($"N-1 is {status}", refusal.Detail, StringComparison.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void A_renewal_must_end_in_the_future(int secondsAhead)
    {
        var renewal = ForAYear with { ExpiresAt = Now.AddSeconds(secondsAhead) };

        var refusal = AssertRefused(400, () => RenewLink.Decide(Licensed, renewal, Now, Inputs));

        Assert.Equal(["expiresAt"], refusal.Errors!.Keys);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void A_licence_whose_time_has_come_cannot_be_renewed_even_before_it_is_retired(int secondsLeft) =>
        AssertRefused(409, () => RenewLink.Decide(Licensed with { ExpiresAt = Now.AddSeconds(secondsLeft) }, ForAYear, Now, Inputs));

    [Theory]
    [InlineData(LinkStatus.Proposed, LinkStatus.Rejected, DecisionKind.Lapsed)]
    [InlineData(LinkStatus.Licensed, LinkStatus.Retired, DecisionKind.Expired)]
    public void At_its_time_an_application_lapses_and_a_licence_expires(LinkStatus from, LinkStatus to, DecisionKind kind)
    {
        var link = Proposed with { Status = from, ExpiresAt = Now };

        var changed = Expiry.Decide(link, Inputs);

        Assert.Equal(link with { Status = to }, changed.After);
        Assert.Equal(new Decision { Kind = kind, Inputs = Inputs }, changed.Decision);
        Assert.Contains("2030-06-01", changed.Reason);
    }
}
