using Aiem.PatternCatalog.Approving;
using static Aiem.Services.Tests.Examples;
using static Aiem.Services.Tests.Refusals;

namespace Aiem.Services.Tests.Catalog;

/// <summary>Approval as docs/antennas.md describes it.</summary>
public class ApprovalTests
{
    /// <summary>40 dBi on its axis, and −20 dBi from 90° on.</summary>
    private static readonly Pattern Dish = new()
    {
        Id = "dish",
        GainDbi = 40,
        FrequencyMHz = 6700,
        Curves = new() { Co = [new(0, 0), new(0.8, -3), new(5, -30), new(90, -60), new(180, -60)] },
    };

    [Fact]
    public void A_pattern_that_passes_is_approved_at_its_version_with_who_when_and_why()
    {
        var approval = Approve(Dish, UnderABackLobeOf(-18));

        Assert.Equal(("dish", 3), (approval.Pattern, approval.Version));
        Assert.Equal(("ana", Now, "Tested"), (approval.By, approval.At, approval.Reason));
        Assert.Equal(CheckOutcome.Passes, approval.Check.Outcome);
        Assert.Null(approval.Waiver);
    }

    [Fact]
    public void A_pattern_that_fails_is_refused_with_the_name_of_the_mask() =>
        Assert.Contains("Back lobe", AssertRefused(409, () => Approve(Dish, UnderABackLobeOf(-22))).Detail);

    [Fact]
    public void A_tolerance_excuses_an_excess_up_to_its_size()
    {
        var twoDbTooStrict = UnderABackLobeOf(-22);

        Assert.Equal(CheckOutcome.Passes, Approve(Dish, twoDbTooStrict with { ToleranceDb = 2.1 }).Check.Outcome);
        AssertRefused(409, () => Approve(Dish, twoDbTooStrict with { ToleranceDb = 1.9 }));
    }

    [Fact]
    public void A_pattern_that_cannot_be_checked_is_refused_too()
    {
        AssertRefused(409, () => Approve(Dish with { GainDbi = null }, UnderABackLobeOf(-18)));
        AssertRefused(409, () => Approve(Dish with { FrequencyMHz = null }, new() { Reason = "Tested" }));
    }

    [Theory]
    [InlineData("Tested", "Tested")]
    [InlineData(null, "A heritage site")]
    public void A_waiver_approves_a_pattern_that_fails_and_both_are_recorded(string? reason, string recordedReason)
    {
        var approval = Approve(Dish, UnderABackLobeOf(-22) with { Reason = reason, Waiver = "A heritage site" });

        Assert.Equal((CheckOutcome.Fails, "A heritage site", recordedReason), (approval.Check.Outcome, approval.Waiver, approval.Reason));
    }

    [Fact]
    public void An_approval_is_stored_until_it_is_withdrawn()
    {
        var projection = new StoredApprovalProjection();
        var approved = new AntennaApproved { Approval = Approve(Dish, UnderABackLobeOf(-18)) };
        var withdrawn = new ApprovalWithdrawn { Pattern = "dish", Reason = "Recalled" };

        Assert.Equal(approved.Approval, Assert.IsType<StoredApproval>(projection.Replay("approval/dish", [approved])).Approval);
        Assert.Null(projection.Replay("approval/dish", [approved, withdrawn]));
    }

    private static ApprovalRequest UnderABackLobeOf(double limitDbi) =>
        new()
        {
            Reason = "Tested",
            OwnMask = new()
            {
                Name = "Back lobe",
                Curves = new() { Co = [new(100, limitDbi), new(180, limitDbi)] },
            },
        };

    private static Approval Approve(Pattern pattern, ApprovalRequest request)
    {
        var latest = new PatternVersion
        {
            Version = 3,
            At = Now.AddDays(-1),
            Actor = "luis",
            Pattern = pattern,
        };
        return ApproveAntenna.Decide(latest, request, "ana", Now).Approval;
    }
}
