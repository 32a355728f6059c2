using Aiem.Licensing.Checks;
using Aiem.Licensing.Examining;
using Aiem.Licensing.Registers;
using Aiem.Radio.Networks;
using Aiem.Radio.WhatIf;

namespace Aiem.Licensing.Tests;

public class ApprovedAntennaTests
{
    [Theory]
    [InlineData(23_000, 40, null, "that is not for 23000 MHz")]
    [InlineData(6000, 28, null, "its gain is filed as 28 dBi, against 40")]
    [InlineData(6000, 40, "grid", "its model is filed as grid")]
    [InlineData(6000, 41, "hp 6", null)]
    public void Naming_an_approved_pattern_does_not_approve_another_antenna(double txMHz, double gainDbi, string? model, string? cause)
    {
        var link = Make.Eastward("N", 0, txMHz);
        var network = Network.Of(
            new()
            {
                Links = [link with { A = link.A.With(antenna => antenna with { GainDbi = gainDbi, Model = model }) }],
                Patterns = [Make.Dish with { FrequencyMHz = 6000, GainDbi = 40, DiameterM = 2, Model = "HP6" }],
            }
        );
        var versions = Approvals.None.LatestVersions.Add("dish", 1);
        var interference = new StandingNetwork(network, ["N"]).Assess([link], new());

        var causes = new ApprovedAntennaCheck().FindCauses(new([network.Find("N")!.Link], network, interference, new(versions, versions)));

        Assert.Equal(
            cause is null ? null : $"N/a is not the approved antenna dish: {cause}",
            causes.SingleOrDefault(found => found.Reason!.StartsWith("N/a", StringComparison.Ordinal))?.Reason
        );
    }

    [Fact]
    public void An_approval_holds_for_one_version_and_until_it_is_withdrawn()
    {
        var batch = new InputBatch();
        batch.Add([
            new PatternAdded { Pattern = Make.Dish },
            new LinkAdded
            {
                Link = Make.Eastward("N", 0),
                Reason = "",
                Position = 1,
            },
        ]);
        batch.Add([new RulesChanged { Rules = new() { Antennas = new() { RequireApproval = true } } }]);
        var first = Register.Empty.After(batch);
        var change = InputBatch.Of([new PatternChanged { Pattern = Make.Dish, Version = 2 }]);

        Assert.Equal(
            ["N/a has the antenna dish, which is not approved", "N/b has the antenna dish, which is not approved"],
            Examiner.Examine(first.FindApplication("N")!, new()).Examination.Causes.Select(cause => cause.Reason)
        );
        Assert.Equal(
            [ExaminationOutcome.Clear, ExaminationOutcome.Unapproved, ExaminationOutcome.Unapproved, ExaminationOutcome.Clear],
            [
                Outcome(first, Approved(1)),
                Outcome(first, Approved(1), new ApprovalWithdrawn { Pattern = "dish", Reason = "" }),
                Outcome(first.After(change), Approved(1)),
                Outcome(first.After(change), Approved(1), Approved(2)),
            ]
        );

        static ExaminationOutcome Outcome(Register register, params FeedEvent[] feed) =>
            Examiner.Examine(register.WithApprovals(feed).FindApplication("N")!, new()).Examination.Outcome;

        static AntennaApproved Approved(int version) =>
            new()
            {
                Approval = new()
                {
                    Pattern = "dish",
                    Version = version,
                    By = "",
                    At = default,
                    Reason = "",
                    Check = null!,
                },
            };
    }
}
