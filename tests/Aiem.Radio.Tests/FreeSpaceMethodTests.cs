using Aiem.Radio.Spectrum;
using static Aiem.Testing.Make;

namespace Aiem.Radio.Tests;

public class FreeSpaceMethodTests
{
    // −174 + 10 log(28e6) + 5 − 5.87, and the rejection of a 28 MHz signal on its own channel.
    private const double LimitDbm = -100.398;
    private const double CoChannelDb = 0.46;

    private static readonly Link Victim = Eastward("V", fromKm: 0);
    private static readonly Link Behind = Eastward("I", fromKm: -90);
    private static readonly FreeSpaceSettings Usual = new();

    [Theory]
    [InlineData(0, 0.46)]
    [InlineData(14, 3.89)]
    [InlineData(28, 41.26)]
    [InlineData(56, 56.17)]
    public void Rejection_between_28_MHz_channels_is_as_tabulated(double offsetMHz, double rejectionDb) =>
        Assert.Equal(rejectionDb, new SpectrumMasks(Usual.TransmitMask, Usual.ReceiveFilter).RejectionDb(28, 28, offsetMHz), 0.005);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(10, 3.0103)]
    [InlineData(15, 6.0206)]
    public void Square_masks_pass_the_share_that_overlaps(double offsetMHz, double rejectionDb) =>
        Assert.Equal(
            rejectionDb,
            new SpectrumMasks([new(0, 0), new(0.5, 0)], [new(0, 0), new(0.5, 0), new(0.5, -200)]).RejectionDb(20, 20, offsetMHz),
            0.0001
        );

    [Fact]
    public void A_far_field_case_is_held_against_the_noise_and_gives_the_degradation()
    {
        var report = Analyze(Usual, Victim, Behind);
        var levelDbm = 110 - FreeSpaceDb(100, 6000) - CoChannelDb;

        Assert.Equal(levelDbm, report.Case("V/b", "I/a").LevelDbm, 0.005);
        Assert.Equal(LimitDbm, report.Case("V/b", "I/a").LimitDbm, 0.001);
        Assert.Equal(LimitDbm + 5.87 - 0.0206, Assert.Single(report.Aggregates, sum => sum.Victim is "V/b").LimitDbm, 0.001);
        Assert.Equal(20, report.Receiver("V/b").CarrierToInterferenceDb!.Value, 0.001);
        Assert.Equal(levelDbm - (LimitDbm + 5.87), report.Receiver("V/b").ThresholdDegradationDb!.Value, 0.005);
    }

    [Fact]
    public void An_interferer_at_the_limit_costs_one_decibel_of_threshold()
    {
        var quiet = Behind with { A = Behind.A with { TxPowerDbm = LimitDbm - 80 + FreeSpaceDb(100, 6000) + CoChannelDb } };

        Assert.Equal(1, Analyze(Usual, Victim, quiet).Receiver("V/b").ThresholdDegradationDb!.Value, 0.003);
    }

    [Fact]
    public void A_receiver_that_states_threshold_and_ratio_sets_its_own_limit() =>
        Assert.Equal(
            -98,
            Analyze(Usual, WithReceiver(new() { ThresholdDbm = -70, ThresholdToInterferenceDb = 28 }), Behind).Case("V/b", "I/a").LimitDbm
        );

    [Theory]
    [InlineData(6000, 70, -90, true)]
    [InlineData(6000, 70.00001, -90, false)]
    [InlineData(6000, 0, -389, true)]
    [InlineData(6000, 0, -391, false)]
    [InlineData(6000, 0, 209, true)]
    [InlineData(6000, 0, 211, false)]
    [InlineData(15_000, 0, -139, true)]
    [InlineData(15_000, 0, -141, false)]
    [InlineData(15_000, 0, 89, true)]
    [InlineData(15_000, 0, 91, false)]
    public void A_pair_is_a_case_only_within_the_window_and_the_coordination_distance(
        double rxMHz,
        double offsetMHz,
        double fromKm,
        bool isCase
    ) =>
        Assert.Equal(
            isCase,
            Analyze(Usual, Eastward("V", 0, rxMHz), Eastward("I", fromKm, rxMHz + offsetMHz)).Cases.Any(found => found.Victim is "V/b")
        );

    [Fact]
    public void On_one_tower_a_fixed_isolation_replaces_antennas_and_path()
    {
        var found = Analyze(Usual, Victim, Eastward("I", 10)).Case("V/b", "I/a");

        Assert.Equal(CaseKind.SameTower, found.Kind);
        Assert.Equal(30 - CoChannelDb - 70, found.LevelDbm, 0.005);
    }

    [Theory]
    [InlineData(true, CaseKind.SharedPath, -30)]
    [InlineData(false, CaseKind.FarField, -81.928)]
    public void An_interferer_beside_the_wanted_transmitter_is_held_against_the_carrier(bool sharedPath, CaseKind kind, double marginDb)
    {
        var found = Analyze(Usual with { SharedPath = sharedPath }, Victim, Eastward("I", 0)).Case("V/b", "I/a");

        Assert.Equal(kind, found.Kind);
        Assert.Equal(marginDb, found.MarginDb, 0.005);
    }

    [Theory]
    [InlineData("Antel", "Antel", true, 0)]
    [InlineData("Antel", "Antel", false, 2)]
    [InlineData("Antel", "Other", true, 2)]
    [InlineData(null, null, true, 2)]
    public void One_licensees_links_over_one_hop_are_no_case(string? first, string? second, bool exempt, int cases)
    {
        var reverse = Link("I", Station(0, 10, 6000), Station(0, 0, null)) with { Licensee = second };

        Assert.Equal(cases, Analyze(Usual with { ExemptOwnHop = exempt }, Victim with { Licensee = first }, reverse).Summary.Cases);
    }

    [Fact]
    public void Crossing_polarizations_never_makes_a_case_worse()
    {
        // Back to back, where an F.699 antenna's two curves are equal and the plain power sum would add 3 dB.
        var (victim, away) = (Eastward("V", 0, pattern: null), Eastward("I", 50, pattern: null));

        Assert.Equal(
            Analyze(Usual, victim, away).Case("V/b", "I/a").LevelDbm,
            Analyze(Usual, victim, away with { Polarization = Polarization.H }).Case("V/b", "I/a").LevelDbm
        );
    }

    [Fact]
    public void A_named_pattern_that_is_missing_gets_no_stand_in()
    {
        var report = Analyze(Usual, Victim, Eastward("I", -90, pattern: "gone"));

        Assert.Equal("I", Assert.Single(report.NotEvaluated).Subject);
        Assert.Empty(report.Cases);
    }

    [Theory]
    [InlineData(0, 30)]
    [InlineData(20, 10)]
    [InlineData(100, -40)]
    public void A_measured_curve_allows_threshold_less_its_ratio_even_outside_the_window(double offsetMHz, double ratioDb)
    {
        var curve = new ThresholdToInterferenceCurve
        {
            VictimRadio = "rx",
            InterfererRadio = "TX",
            Points = [new(0, 30), new(40, -10), new(100, -40)],
        };
        var (victim, other) = (WithReceiver(new() { ThresholdDbm = -70 }), Eastward("I", -90, 6000 + offsetMHz));

        var report = Analyze(
            Usual with
            {
                ThresholdToInterferenceCurves = [curve],
            },
            victim with
            {
                B = victim.B with { Radio = "RX" },
            },
            other with
            {
                A = other.A with { Radio = "tx" },
            }
        );

        Assert.Equal(-70 - ratioDb - (110 - FreeSpaceDb(100, 6000 + offsetMHz)), report.Case("V/b", "I/a").MarginDb, 0.001);
    }

    [Fact]
    public void A_rule_set_overrides_the_figures_of_the_limit()
    {
        var settings = Usual with
        {
            NoiseFigureDb = 8,
            NoiseDensityDbmPerHz = -173,
            InterferenceToNoiseDb = -10,
            AggregateDegradationDb = 1,
        };

        var report = Analyze(settings, Victim, Behind);

        Assert.Equal(-173 + 74.4716 + 8 - 10, report.Case("V/b", "I/a").LimitDbm, 0.001);
        Assert.Equal(-173 + 74.4716 + 8 - 5.868, Assert.Single(report.Aggregates, sum => sum.Victim is "V/b").LimitDbm, 0.001);
    }

    private static Link WithReceiver(Receiver receiver) => Victim with { B = Victim.B with { Receiver = receiver } };

    private static Report Analyze(FreeSpaceSettings settings, params Link[] links) =>
        Analyses.AllCases(Study(new() { FreeSpace = settings }, links));
}
