using Aiem.Radio.Analysis;
using Aiem.Radio.Networks;

namespace Aiem.Planning.Tests;

public class PlannerTests
{
    private static readonly Channel[] Two = [new() { LowMHz = 6000, HighMHz = 6300 }, new() { LowMHz = 6120, HighMHz = 6420 }];

    [Theory]
    [InlineData("montevideo", PlanObjective.FewestChanges, 1)]
    [InlineData("canonical", PlanObjective.FewestChanges, 2)]
    [InlineData("canonical", PlanObjective.FewestChannels, 1)]
    public void The_thesis_networks_are_cleared_and_proved(string sample, PlanObjective objective, int value)
    {
        var study = Repository.SampleStudy(sample);

        var plan = Plan(study, new() { Objective = objective, Channels = study.Channels });

        Assert.Equal((PlanOutcome.Optimal, value, value), (plan.Outcome, plan.Value, plan.Bound));
        var planned = plan.Assignments.ToDictionary(assignment => assignment.Link);
        Assert.Equal(study.Links.Where(link => link.Status is LinkStatus.Proposed).Select(link => link.Id), planned.Keys);
        Assert.Equal(
            0,
            Analyzer
                .Analyze(study with { Links = [.. study.Links.Select(link => planned.GetValueOrDefault(link.Id)?.ApplyTo(link) ?? link)] })
                .Summary.InterferedReceivers
        );
    }

    [Fact]
    public void Where_the_terrain_is_missing_a_plan_keeps_clear_of_it_and_proves_nothing()
    {
        var study = Ridge.Study with { Links = [Ridge.Interferer, Ridge.Victim with { Status = LinkStatus.Licensed }] };

        var (blind, stuck, seeing) = (Run(null, 6500), Run(null, 6000), Run(new Hills(Ridge.Of(900)), 6500));

        Assert.Equal((PlanOutcome.Feasible, 1, null, 0), (blind.Outcome, blind.Value, blind.Bound, blind.NotEvaluated.Count));
        Assert.Contains("N00E000 is missing", Assert.Single(blind.Warnings));
        Assert.Equal(PlanOutcome.Unknown, stuck.Outcome);
        Assert.Equal((PlanOutcome.Optimal, 0), (seeing.Outcome, seeing.Value));

        Plan Run(Hills? terrain, double lowMHz) =>
            new FrequencyPlanner(Network.Of(study, terrain), new() { Channels = [new() { LowMHz = lowMHz, HighMHz = lowMHz + 10 }] }).Run(
                TestContext.Current.CancellationToken
            );
    }

    [Fact]
    public void A_pinned_link_stays_and_a_limited_one_takes_only_its_channels()
    {
        var plan = Plan(
            InLine(2),
            new()
            {
                Channels = Two,
                Restrictions =
                [
                    new() { Link = "N0", Pinned = true },
                    new()
                    {
                        Link = "N1",
                        PolarizationPinned = true,
                        ChannelsMHz = [6420],
                    },
                ],
            }
        );

        Assert.False(plan.Assignments[0].Changed);
        Assert.True(plan.Assignments[1] is { ATxFrequencyMHz: 6120 or 6420, BTxFrequencyMHz: null, Polarization: Polarization.V });
    }

    [Fact]
    public void Blockers_name_only_the_links_that_are_in_each_others_way()
    {
        // Two frequencies for three links in one line. A fourth, far off, is no part of the trouble.
        var study = InLine(3);
        study = study with
        {
            Links = [study.Links[0] with { Status = LinkStatus.Licensed }, .. study.Links.Skip(1), Make.Eastward("far", 3000)],
        };

        var plan = Plan(study, new() { Channels = Two[..1] });

        Assert.Equal(PlanOutcome.Infeasible, plan.Outcome);
        Assert.Equal(["N1", "N2"], Assert.Single(plan.Blockers).Links);
        Assert.Equal(["N0"], plan.Blockers[0].BlockedBy);
        Assert.DoesNotContain(plan.Assignments, assignment => assignment.Changed);
    }

    [Fact]
    public void The_high_low_rule_turns_a_link_that_harms_nobody()
    {
        var study = Make.Study(
            null,
            Make.Link("E", Make.Station(0, 0, 6000), Make.Station(0, 10, 6300)) with
            {
                Status = LinkStatus.Licensed,
            },
            Make.Link("N", Make.Station(0, 0, 6420), Make.Station(10, 0, 6120))
        );

        Assert.Equal(0, Plan(study, new() { Channels = Two }).Value);
        Assert.Equal(6120, Plan(study, new() { Channels = Two[1..], HighLow = true }).Assignments[0].ATxFrequencyMHz);
    }

    [Fact]
    public void A_case_is_never_cleared_by_making_it_unknown_and_no_proof_rests_on_one()
    {
        // With no cross-polar curve the classic method cannot judge crossed links, and so would find no harm in them.
        var study = InLine(2) with
        {
            Rules = Make.Classic,
            Patterns = [Make.Dish with { Curves = Make.Dish.Curves with { Cross = null } }],
        };

        var plan = Plan(study, new() { Channels = [new() { LowMHz = 6000, HighMHz = 6001 }] });

        Assert.Equal((PlanOutcome.Unknown, false), (plan.Outcome, plan.Clean));
        Assert.Contains("cannot be computed", plan.Warnings[0]);
    }

    [Fact]
    public void A_link_that_cannot_be_judged_is_moved_no_nearer_to_another()
    {
        var study = Make.Study(null, Make.Eastward("N0", 0), Make.Eastward("N1", 20, 6060, pattern: "missing"));

        var plan = Plan(study, new() { Objective = PlanObjective.FewestChannels, Channels = [new() { LowMHz = 6000, HighMHz = 6010 }] });

        Assert.Equal((PlanOutcome.Feasible, 2, 1), (plan.Outcome, plan.Value, plan.Bound));
        Assert.Equal("N1", Assert.Single(plan.NotEvaluated).Subject);
    }

    [Fact]
    public void A_sum_that_a_link_adds_to_is_not_vouched_for_while_a_part_of_it_is_unknown()
    {
        // U and N lie 60 MHz to either side of V, so each has a case with V and none with the other.
        var (unknown, victim) = (
            Make.Eastward("U", 0, 5940, pattern: "missing"),
            Make.Link("V", Make.Station(50, 0, 6000), Make.Station(60, 0, null))
        );
        var study = Make.Study(null, unknown, victim, Make.Eastward("N", 20, 6060));

        var plan = Plan(study, new() { Links = ["N"], Channels = [new() { LowMHz = 6060, HighMHz = 6065 }] });

        Assert.Equal("U", Assert.Single(plan.NotEvaluated).Subject);
    }

    [Fact]
    public void A_frequency_that_two_channels_have_counts_for_whichever_makes_fewer_pairs()
    {
        var study = Make.Study(null, Make.Eastward("A", 0, 6000), Make.Eastward("B", 20, 6320));
        Channel[] channels = [new() { LowMHz = 6000, HighMHz = 6300 }, new() { LowMHz = 6000, HighMHz = 6320 }];

        var plan = Plan(
            study,
            new()
            {
                Objective = PlanObjective.FewestChannels,
                Channels = channels,
                Restrictions = [new() { Link = "A", Pinned = true }, new() { Link = "B", Pinned = true }],
            }
        );

        Assert.Equal(1, plan.Value);
    }

    [Fact]
    public void The_high_low_rule_sees_a_one_way_neighbour_that_is_off_the_channels()
    {
        var study = Make.Study(
            null,
            Make.Link("E", Make.Station(0, 0, 6433), Make.Station(0, 10, null)) with
            {
                Status = LinkStatus.Licensed,
            },
            Make.Link("N", Make.Station(0, 0, 6000), Make.Station(10, 0, 6300))
        );

        Assert.InRange(Plan(study, new() { Channels = Two, HighLow = true }).Assignments[0].ATxFrequencyMHz!.Value, 6300, 6420);
    }

    [Fact]
    public void A_retuned_link_keeps_its_polarization_if_it_can() =>
        Assert.All(Plan(InLine(4), new() { Channels = Two }).Assignments, assignment =>
            Assert.Equal(Polarization.V, assignment.Polarization)
        );

    [Fact]
    public void Stopped_before_it_has_a_plan_it_claims_nothing()
    {
        var plan = new FrequencyPlanner(Network.Of(InLine(2)), new() { Channels = Two }).Run(new CancellationToken(canceled: true));

        Assert.Equal((PlanOutcome.Unknown, null, false), (plan.Outcome, plan.Value, plan.Clean));
    }

    [Theory]
    [InlineData(6600, 28, true)]
    [InlineData(6600.1, 28, false)]
    [InlineData(5399.9, 28, false)]
    [InlineData(6120, 27.9, false)]
    public void A_channel_must_be_of_the_links_band_and_wide_enough(double lowMHz, double widthMHz, bool fits)
    {
        var error = Record.Exception(() =>
            Plan(
                InLine(2),
                new()
                {
                    Channels =
                    [
                        new()
                        {
                            LowMHz = lowMHz,
                            HighMHz = lowMHz + 300,
                            WidthMHz = widthMHz,
                        },
                    ],
                }
            )
        );

        Assert.Equal(
            fits
                ? null
                : "Link N0 fits none of the channels. Supply one whose low frequency is within 10% of 6000 MHz, and that is at least 28 MHz wide.",
            error?.Message
        );
    }

    [Fact]
    public void A_request_that_cannot_be_planned_says_what_to_supply()
    {
        Assert.StartsWith("There are no channels", Refusal(InLine(1), new()));
        Assert.StartsWith("There are no proposed links", Refusal(InLine(0), new() { Channels = Two }));
        Assert.StartsWith("There is no proposed link 'X'", Refusal(InLine(1), new() { Channels = Two, Links = ["X"] }));
        Assert.StartsWith("Link 'X' is not among", Refusal(InLine(1), new() { Channels = Two, Restrictions = [new() { Link = "X" }] }));
        Assert.StartsWith(
            "Link N0 is limited",
            Refusal(InLine(1), new() { Channels = Two, Restrictions = [new() { Link = "N0", ChannelsMHz = [7000] }] })
        );

        static string Refusal(Study study, PlanRequest request) => Assert.Throws<PlanningException>(() => Plan(study, request)).Message;
    }

    [Fact]
    public void Channels_are_ranked_by_their_worst_margin_with_the_culprit()
    {
        var study = InLine(2) with { Rules = Make.Classic };

        var items = ChannelRanker.Rank(Network.Of(study), study.Links[1], Two, new()).Items;

        // N0 beams 30 dBm through two dishes of 40 dBi into N1's receiver, 30 km on, whose limit is −90 dBm.
        Assert.Equal((8, true, "N1/b", "N0/a"), (items.Count, items[^1].Current, items[^1].Victim, items[^1].Culprit));
        Assert.Equal(-90 - (110 - Make.FreeSpaceDb(30, 6000)), items[^1].WorstMarginDb!.Value, 0.002);
        Assert.Equal(6, items.TakeWhile(item => item.Clean).Count());
    }

    [Fact]
    public void A_plan_goes_stale_by_a_change_within_its_reach_and_by_no_other()
    {
        var (study, near, far) = (InLine(2), Make.Eastward("near", 60), Make.Eastward("far", 3000));
        var plan = Plan(study, new() { Channels = Two });
        var network = Network.Of(study);

        Assert.Null(PlanStaleness.WhyStale(plan, network.With([far], []).Network, [far]));
        Assert.Contains("near", PlanStaleness.WhyStale(plan, network.With([near], []).Network, [near]));
        Assert.Contains("N1", PlanStaleness.WhyStale(plan, network, [study.Links[1]]));
    }

    /// <summary>One-way links that all beam east along one line, so that two on one frequency clash whatever their polarizations.</summary>
    private static Study InLine(int count) =>
        Make.Study(null, [.. Enumerable.Range(0, count).Select(number => Make.Eastward($"N{number}", 20 * number))]);

    private static Plan Plan(Study study, PlanRequest request) =>
        new FrequencyPlanner(Network.Of(study), request).Run(TestContext.Current.CancellationToken);
}
