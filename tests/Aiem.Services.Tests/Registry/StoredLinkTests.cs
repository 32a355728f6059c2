using Aiem.LinkRegistry.Filing;
using Aiem.LinkRegistry.Licensing;
using Aiem.LinkRegistry.Links;
using static Aiem.Services.Tests.Examples;

namespace Aiem.Services.Tests.Registry;

/// <summary>What a link's events leave in the store.</summary>
public class StoredLinkTests
{
    [Fact]
    public void A_link_is_as_its_last_event_left_it_and_remembers_the_decision_that_gave_it_its_status()
    {
        var withdrawn = CloseLink.Decide(Proposed, DecisionKind.Withdrawn, "Not needed", Inputs);
        var edited = ChangeLink.Decide(withdrawn.After, withdrawn.After with { CallSign = "WQA1" }, Inputs)!;

        var stored = Replay(AddLink.Decide(stored: null, Proposed), withdrawn, edited with { Position = 9 });

        Assert.Equal(Proposed with { Status = LinkStatus.Rejected, CallSign = "WQA1" }, stored.Link);
        Assert.Equal((9, DecisionKind.Withdrawn), (stored.Position, stored.Decided));
    }

    [Fact]
    public void A_link_that_an_import_brings_back_is_not_examined_and_has_no_decision()
    {
        var retired = CloseLink.Decide(Licensed, DecisionKind.Retired, "Dismantled", Inputs);
        var reinstated = LinkLifecycle.Overwrite(retired.After, Licensed, "Imported", Inputs);

        Assert.Contains("not examined", reinstated.Reason);
        Assert.Null(Replay(AddLink.Decide(stored: null, Licensed), retired, reinstated).Decided);
    }

    [Fact]
    public void A_link_is_due_within_a_second_of_its_expiry_and_never_before()
    {
        var expiresAt = Now.AddMicroseconds(500);

        var stored = Replay(AddLink.Decide(stored: null, Licensed with { ExpiresAt = expiresAt }));

        Assert.InRange(DateTimeOffset.FromUnixTimeMilliseconds(stored.DueUnixMs!.Value), expiresAt, expiresAt.AddSeconds(1));
    }

    [Fact]
    public void A_link_that_has_ended_or_has_no_term_is_never_due()
    {
        var licence = Licensed with { ExpiresAt = Now };

        Assert.Null(Replay(AddLink.Decide(stored: null, Licensed)).DueUnixMs);
        Assert.Null(Replay(AddLink.Decide(stored: null, licence), Expiry.Decide(licence, Inputs)).DueUnixMs);
    }

    private static StoredLink Replay(params FeedEvent[] events) =>
        Assert.IsType<StoredLink>(new StoredLinkProjection().Replay("N-1", events));
}
