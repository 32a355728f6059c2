using static Aiem.Testing.Make;

namespace Aiem.Radio.Tests;

public class ClassicMethodTests
{
    // The victim's receiver stands at km 10 and looks west, straight at a transmitter at km −90 that looks east.
    private static readonly Link Victim = Eastward("V", fromKm: 0);
    private static readonly Link Behind = Eastward("I", fromKm: -90);

    [Fact]
    public void A_far_field_level_is_power_and_gains_less_line_losses_and_free_space()
    {
        var report = Analyze(Victim with { B = Victim.B with { LineLossDb = 2 } }, Behind with { A = Behind.A with { LineLossDb = 3 } });

        var found = report.Case("V/b", "I/a");
        Assert.Equal(30 - 3 + 40 + 40 - 2 - FreeSpaceDb(100, 6000), found.LevelDbm, 0.001);
        Assert.Equal((-90, true), (found.LimitDbm, found.Harmful));
    }

    [Fact]
    public void Opposite_polarizations_add_their_two_ways_in_and_take_their_own_limit()
    {
        var found = Analyze(Victim, Behind with { Polarization = Polarization.H }).Case("V/b", "I/a");

        Assert.Equal(110 - 30 + 3.0103 - FreeSpaceDb(100, 6000), found.LevelDbm, 0.001);
        Assert.Equal(-60, found.LimitDbm);
    }

    [Fact]
    public void With_four_cuts_each_antenna_uses_those_of_its_polarization()
    {
        var cuts = new PatternCurves
        {
            Hh = [new(0, -1)],
            Hv = [new(0, -200)],
            Vv = [new(0, -2)],
            Vh = [new(0, -25)],
        };
        var study = Study(Classic, Victim, Behind with { Polarization = Polarization.H }) with { Patterns = [Dish with { Curves = cuts }] };

        Assert.Equal(110 - 25 - 1 - FreeSpaceDb(100, 6000), Analyses.AllCases(study).Case("V/b", "I/a").LevelDbm, 0.001);
    }

    [Theory]
    [InlineData(6030, -75)]
    [InlineData(5970, -75)]
    [InlineData(7000, 0)]
    public void The_limit_is_interpolated_by_offset_and_flat_past_the_table(double txMHz, double limitDbm) =>
        Assert.Equal(limitDbm, Analyze(Victim, Eastward("I", -90, txMHz)).Case("V/b", "I/a").LimitDbm);

    [Theory]
    [InlineData(0.0299, Polarization.V, CaseKind.SameTower, 110 - 120)]
    [InlineData(0.0299, Polarization.H, CaseKind.SameTower, 110 - 120 - 26.99)]
    [InlineData(0.0301, Polarization.V, CaseKind.FarField, 110 - 120 - 77.582)]
    public void Under_30_metres_a_pair_shares_a_tower(double gapKm, Polarization polarization, CaseKind kind, double levelDbm)
    {
        var found = Analyze(Victim, Eastward("I", 10 + gapKm) with { Polarization = polarization }).Case("V/b", "I/a");

        Assert.Equal(kind, found.Kind);
        Assert.Equal(levelDbm, found.LevelDbm, 0.002);
    }

    [Fact]
    public void A_level_exactly_at_the_limit_is_not_harmful()
    {
        var report = Analyze(Victim, Eastward("I", 10));

        Assert.Equal((0, false), (report.Case("V/b", "I/a").MarginDb, report.Case("V/b", "I/a").Harmful));
        Assert.False(report.Receiver("V/b").Interfered);
    }

    [Fact]
    public void An_end_that_does_not_transmit_harms_nobody_and_its_partner_is_no_victim() =>
        Assert.Equal([("I/b", "V/a"), ("V/b", "I/a")], Analyze(Victim, Behind).Cases.Select(found => (found.Victim, found.Interferer)));

    [Fact]
    public void Rejected_and_retired_links_take_no_part()
    {
        var report = Analyze(Victim, Behind with { Status = LinkStatus.Retired }, Behind with { Id = "J", Status = LinkStatus.Rejected });

        Assert.Equal((1, 0), (report.Summary.Links, report.Summary.Cases));
    }

    [Theory]
    [InlineData(6000.0004, Polarization.V, true)]
    [InlineData(6000.002, Polarization.V, false)]
    [InlineData(6000, Polarization.H, false)]
    public void Two_harmless_cases_harm_together_only_on_one_frequency_and_polarization(
        double txMHz,
        Polarization polarization,
        bool harmed
    )
    {
        var quiet = Behind with { A = Behind.A with { TxPowerDbm = -92 - 80 + FreeSpaceDb(100, 6000) } };
        var report = Analyze(
            Victim,
            quiet,
            quiet with
            {
                Id = "J",
                Polarization = polarization,
                A = quiet.A with { TxFrequencyMHz = txMHz },
            }
        );

        Assert.DoesNotContain(report.Cases, found => found is { Victim: "V/b", Harmful: true });
        Assert.Equal(harmed, report.Receiver("V/b").Interfered);
        Assert.Equal(harmed ? 2 - 3.0103 : 2, report.Receiver("V/b").WorstMarginDb, 0.001);
        Assert.Equal(harmed ? ["I/a", "J/a"] : null, report.Receiver("V/b").Culprits);
    }

    [Theory]
    [InlineData(null, "I/a has no antenna pattern")]
    [InlineData("gone", "I/a names the pattern gone, which is missing")]
    public void A_link_that_lacks_a_pattern_is_not_evaluated(string? pattern, string reason)
    {
        var report = Analyze(Victim, Behind with { A = Behind.A.With(antenna => antenna with { Pattern = pattern }) });

        Assert.Equal([new() { Subject = "I", Reason = reason }], report.NotEvaluated);
        Assert.DoesNotContain(report.Cases, found => found.Interferer is "I/a");
    }

    [Theory]
    [InlineData(10, Polarization.V, false, true, "front-to-back")]
    [InlineData(10, Polarization.H, true, false, "cross-polar discrimination")]
    [InlineData(10, Polarization.V, true, false, null)]
    [InlineData(50, Polarization.H, false, false, null)]
    public void A_missing_figure_matters_only_where_a_case_needs_it(
        double fromKm,
        Polarization polarization,
        bool hasFtB,
        bool hasXpd,
        string? lack
    )
    {
        var other = Eastward("I", fromKm) with { Polarization = polarization };
        var report = Analyze(
            Victim,
            other with
            {
                A = other.A.With(antenna => antenna with { FrontToBackDb = hasFtB ? 60 : null, CrossPolarDb = hasXpd ? 30 : null }),
            }
        );

        Assert.Equal(lack is null ? [] : ["I"], report.NotEvaluated.Select(item => item.Subject));
        Assert.All(report.NotEvaluated, item => Assert.Contains(lack!, item.Reason));
    }

    [Theory]
    [InlineData(Polarization.V, 0)]
    [InlineData(Polarization.H, 2)]
    public void A_missing_cross_polar_curve_matters_only_across_polarizations(Polarization polarization, int notEvaluated)
    {
        var study = Study(Classic, Victim, Behind with { Polarization = polarization });

        var report = Analyses.AllCases(study with { Patterns = [Dish with { Curves = Dish.Curves with { Cross = null } }] });

        Assert.Equal(notEvaluated, report.Summary.NotEvaluated);
    }

    private static Report Analyze(params Link[] links) => Analyses.AllCases(Study(Classic, links));
}
