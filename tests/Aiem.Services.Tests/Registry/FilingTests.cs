using Aiem.LinkRegistry.Filing;
using static Aiem.Services.Tests.Examples;
using static Aiem.Services.Tests.Refusals;

namespace Aiem.Services.Tests.Registry;

/// <summary>Adding and changing a link, as docs/licensing.md describes them.</summary>
public class FilingTests
{
    private static readonly Dictionary<string, Func<Link, Link>> TechnicalEdits = new()
    {
        ["licensee"] = link => link with { Licensee = "Another" },
        ["polarization"] = link => link with { Polarization = Polarization.H },
        ["bandwidth"] = link => link with { BandwidthMHz = 56 },
        ["frequency"] = link => link with { A = link.A with { TxFrequencyMHz = 6100 } },
        ["power"] = link => link with { A = link.A with { TxPowerDbm = 31 } },
        ["place"] = link => link with { B = link.B with { LatitudeDeg = 0.01 } },
        ["height"] = link => link with { B = link.B with { AntennaHeightM = 77 } },
        ["antenna"] = link => link with { B = link.B.With(antenna => antenna with { Pattern = "other" }) },
    };

    private static readonly Dictionary<string, Func<Link, Link>> ClericalEdits = new()
    {
        ["site a"] = link => link with { A = link.A with { Site = "Cerro" } },
        ["site b"] = link => link with { B = link.B with { Site = "Cerrito" } },
        ["notes"] = link => link with { Notes = new Dictionary<string, string> { ["file"] = "12" } },
        ["callSign"] = link => link with { CallSign = "WQA1" },
        ["expiresAt"] = link => link with { ExpiresAt = Now },
    };

    public static TheoryData<string> TechnicalFields { get; } = [.. TechnicalEdits.Keys];

    public static TheoryData<string> ClericalFields { get; } = [.. ClericalEdits.Keys];

    public static MatrixTheoryData<LinkStatus, LinkStatus> Steps { get; } = new(Enum.GetValues<LinkStatus>(), Enum.GetValues<LinkStatus>());

    [Fact]
    public void An_application_is_added_as_it_was_sent()
    {
        var added = AddLink.Decide(stored: null, Proposed);

        Assert.Equal(Proposed, added.Link);
        Assert.DoesNotContain("not examined", added.Reason);
    }

    [Fact]
    public void A_link_that_is_added_as_licensed_is_recorded_as_not_examined() =>
        Assert.Contains("not examined", AddLink.Decide(stored: null, Licensed).Reason);

    [Theory]
    [InlineData(LinkStatus.Proposed, "proposed")]
    [InlineData(LinkStatus.Licensed, "licensed")]
    [InlineData(LinkStatus.Rejected, "rejected")]
    [InlineData(LinkStatus.Retired, "retired")]
    public void An_id_is_never_used_twice_even_after_its_link_has_ended(LinkStatus status, string statusName)
    {
        var refusal = AssertRefused(409, () => AddLink.Decide(Proposed with { Status = status }, Proposed));

        Assert.Contains("N-1", refusal.Detail);
        Assert.Contains(statusName, refusal.Detail);
    }

    [Fact]
    public void Sending_the_same_content_again_records_nothing()
    {
        var addNotes = ClericalEdits["notes"];

        Assert.Null(ChangeLink.Decide(addNotes(Licensed), addNotes(Licensed), Inputs));
    }

    [Theory]
    [MemberData(nameof(TechnicalFields))]
    public void A_technical_change_to_a_licence_is_recorded_as_not_examined(string field)
    {
        var after = TechnicalEdits[field](Licensed);

        var changed = ChangeLink.Decide(Licensed, after, Inputs)!;

        Assert.Equal((Licensed, after), (changed.Before, changed.After));
        Assert.Contains("not examined", changed.Reason);
        Assert.Null(changed.Decision);
    }

    [Theory]
    [MemberData(nameof(ClericalFields))]
    public void A_clerical_change_to_a_licence_leaves_its_examination_standing(string field)
    {
        var after = ClericalEdits[field](Licensed);

        var changed = ChangeLink.Decide(Licensed, after, Inputs)!;

        Assert.Equal(after, changed.After);
        Assert.DoesNotContain("not examined", changed.Reason);
        Assert.Null(changed.Decision);
    }

    [Fact]
    public void Writing_an_application_as_licensed_records_a_fact_and_is_no_grant()
    {
        var changed = ChangeLink.Decide(Proposed, Licensed, Inputs)!;

        Assert.Contains("not examined", changed.Reason);
        Assert.Null(changed.Decision);
    }

    [Theory]
    [InlineData(LinkStatus.Proposed, LinkStatus.Rejected, DecisionKind.Rejected)]
    [InlineData(LinkStatus.Licensed, LinkStatus.Retired, DecisionKind.Retired)]
    public void A_write_that_ends_a_link_is_a_decision_without_a_reason(LinkStatus from, LinkStatus to, DecisionKind kind)
    {
        var changed = ChangeLink.Decide(Proposed with { Status = from }, Proposed with { Status = to }, Inputs)!;

        Assert.Equal((kind, Inputs), (changed.Decision!.Kind, changed.Decision.Inputs));
        Assert.Contains("no reason", changed.Reason);
    }

    [Theory]
    [MemberData(nameof(Steps))]
    public void A_write_takes_only_the_steps_that_a_decision_could(LinkStatus from, LinkStatus to)
    {
        (LinkStatus, LinkStatus)[] allowed =
        [
            (LinkStatus.Proposed, LinkStatus.Licensed),
            (LinkStatus.Proposed, LinkStatus.Rejected),
            (LinkStatus.Licensed, LinkStatus.Retired),
        ];
        var before = Proposed with { Status = from };
        var after = Proposed with { Status = to, CallSign = "WQA1" };

        if (from == to || allowed.Contains((from, to)))
        {
            Assert.Equal(after, ChangeLink.Decide(before, after, Inputs)!.After);
        }
        else
        {
            var refusal = AssertRefused(409, () => ChangeLink.Decide(before, after, Inputs));
            Assert.Contains($"is {from}", refusal.Detail, StringComparison.OrdinalIgnoreCase);
        }
    }

    [Fact]
    public void Editing_an_ended_link_does_not_end_it_a_second_time()
    {
        var retired = Proposed with { Status = LinkStatus.Retired };

        Assert.Null(ChangeLink.Decide(retired, retired with { CallSign = "WQA1" }, Inputs)!.Decision);
    }

    [Fact]
    public void Retuning_changes_only_the_frequencies_and_the_polarization_and_is_a_technical_change()
    {
        var assignment = new Assignment
        {
            Link = "N-1",
            ATxFrequencyMHz = 6252,
            Polarization = Polarization.H,
            Changed = true,
        };

        var retuned = assignment.ApplyTo(Proposed);

        Assert.Equal(Make.Eastward("N-1", 0, 6252) with { Licensee = "Acme", Polarization = Polarization.H }, retuned);
        Assert.True(retuned.DiffersTechnicallyFrom(Proposed));
    }
}
