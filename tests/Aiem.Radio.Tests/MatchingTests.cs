using Aiem.Radio.Advice;
using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Tests;

/// <summary>V/b looks west, at V/a. I/a stands 10 km due north of it and points at it, so V/b sees it 90° to its right.</summary>
public class MatchingTests
{
    /// <summary>30 dBm and twice 40 dBi, over 10 km, less the 0.46 dB that the masks take on tune.</summary>
    private static readonly double OnBoresightDbm = 110 - Make.FreeSpaceDb(10, 6000) - 0.46;

    private static readonly Link Interferer = Make.Link("I", Make.Station(10, 10, 6000), Make.Station(5, 10, null)) with
    {
        Status = LinkStatus.Licensed,
    };

    private static readonly Pattern Lopsided = new()
    {
        Id = "7153",
        Model = "HP8-59",
        Curves = new()
        {
            Hh = [new(0, 0), new(90, -41), new(270, -71), new(360, 0)],
            Vv = [new(0, 0), new(90, -44), new(270, -74), new(360, 0)],
        },
    };

    [Theory]
    [InlineData("hp8 59", Polarization.V, -44)]
    [InlineData(" HP-859", Polarization.H, -41)]
    [InlineData("7153", Polarization.V, -44)]
    public void A_model_finds_its_pattern_and_gets_the_cut_of_its_polarization_on_the_right_side(
        string model,
        Polarization polarization,
        double patternDb
    )
    {
        var report = Analyze(
            null,
            [Victim(model) with { Polarization = polarization }, Interferer with { Polarization = polarization }],
            Lopsided
        );

        Assert.Equal(OnBoresightDbm + patternDb, report.Case("V/b", "I/a").LevelDbm, 0.01);
        Assert.Equal(new(Named: 3, Matched: 1, Fallback: 0, Missing: 0), report.Antennas);
    }

    [Fact]
    public void A_model_that_two_patterns_share_gets_the_higher_and_the_report_says_so()
    {
        var report = Analyze(
            null,
            [Victim("HP8-59"), Interferer],
            Lopsided,
            Make.Dish with
            {
                Id = "hp859",
                Curves = new() { Co = [new(0, 0), new(90, -35)] },
            }
        );

        Assert.Equal(OnBoresightDbm - 35, report.Case("V/b", "I/a").LevelDbm, 0.01);
        Assert.Contains("The model HP8-59 matches 7153 and hp859, and has the highest of their curves.", report.Assumptions);
    }

    /// <summary>40 dBi is 41.2 wavelengths by F.699, and 45.8 for type U. ETSI's class 3 falls from −5 dBi at 70° to −25 at 100°.</summary>
    [Theory]
    [InlineData(null, -6.15, "ITU-R F.699")]
    [InlineData(FallbackPattern.F1245, -11.075, "ITU-R F.1245")]
    [InlineData(FallbackPattern.Etsi3, -18.333, "ETSI class 3")]
    [InlineData(FallbackPattern.TypeU, -19.822, "the reference dish of type U")]
    [InlineData(FallbackPattern.TypeG, -6.15, "ITU-R F.699")]
    public void The_rule_set_chooses_the_fallback_and_the_report_counts_it(FallbackPattern? fallback, double gainDbi, string title)
    {
        var report = Analyze(new() { Fallback = fallback }, [Victim("unknown"), Interferer], Lopsided);

        Assert.Equal(OnBoresightDbm - 40 + gainDbi, report.Case("V/b", "I/a").LevelDbm, 0.02);
        Assert.Contains($"Antennas with no pattern follow {title}, from their gain alone: 1 of 4.", report.Assumptions);
    }

    [Theory]
    [InlineData(FallbackPattern.None, null, "V/b has no antenna pattern")]
    [InlineData(null, "gone", "V/b has no antenna pattern, and the fallback pattern gone is missing")]
    public void Without_a_fallback_the_link_is_not_evaluated(FallbackPattern? fallback, string? id, string reason) =>
        Assert.Equal(
            reason,
            Assert.Single(Analyze(new() { Fallback = fallback, FallbackPattern = id }, [Victim(null), Interferer]).NotEvaluated).Reason
        );

    /// <summary>The two face each other in opposite polarizations. I/a is 30 dB down across, and V/b 15 dB: together 14.865 dB.</summary>
    [Theory]
    [InlineData("shared", null)]
    [InlineData("unknown", FallbackPattern.Etsi3)]
    [InlineData("unknown", FallbackPattern.TypeU)]
    public void A_poor_XPD_is_kept_beside_a_file_or_a_fallback_that_would_hide_it(string model, FallbackPattern? fallback)
    {
        var victim =
            Victim(model) is var link && fallback is not null
                ? link with
                {
                    B = link.B.With(antenna => antenna with { CrossPolarDb = 15 }),
                }
                : link;
        Pattern[] files =
        [
            Make.Dish with
            {
                Id = "measured",
                Model = "shared",
                Curves = Make.Dish.Curves with { Cross = [new(0, -15)] },
            },
            Make.Dish with
            {
                Id = "copy",
                Model = "shared",
                Curves = new() { Co = Make.Dish.Curves.Co },
            },
        ];

        var report = Analyze(
            new() { Fallback = fallback },
            [victim, Make.Eastward("I", -10) with { Polarization = Polarization.H }],
            files
        );

        Assert.Equal(OnBoresightDbm - 6.021 - 14.865, report.Case("V/b", "I/a").LevelDbm, 0.02);
    }

    [Fact]
    public void A_pattern_that_points_elsewhere_gets_a_finding() =>
        Assert.Contains(
            Analyze(null, [Victim("HP8-59")], Lopsided with { Curves = new() { Co = [new(0, -30), new(90, 0)] } }).Findings,
            finding => finding.Kind is "patternOffBoresight"
        );

    [Fact]
    public void A_pattern_of_another_band_gets_a_finding() =>
        Assert.Contains(Analyze(null, [Victim("HP8-59")], Lopsided with { LowMHz = 10_700, HighMHz = 11_700 }).Findings, finding =>
            finding.Kind is "patternOutOfBand"
        );

    [Fact]
    public void The_advice_is_the_smallest_antenna_that_clears_the_receiver()
    {
        // Its limit is −100.4 dBm, so V/b must be 82 dB down at 90°. The culprit points right at it, and no antenna there can help.
        Pattern[] catalog =
        [
            Dish("poor", 1.2, -70),
            Dish("other band", 1.5, -90) with
            {
                FrequencyMHz = 8000,
            },
            Dish("weak", 0.3, -90) with
            {
                GainDbi = 30,
            },
            Dish("good", 1.8, -85),
            Dish("large", 3, -95),
        ];

        var advice = Advise([Victim(null), Interferer], catalog)!;

        var swap = Assert.Single(advice.Swaps);
        Assert.Equal(("V/b", "good", 3), (swap.End, swap.Pattern, advice.PatternsTried));
        Assert.Equal(-100.4 - (OnBoresightDbm - 85), swap.WorstMarginDb!.Value, 0.02);
        Assert.Null(Advise([Victim(null)], catalog));
    }

    [Fact]
    public void The_advice_may_be_for_the_culprit_but_never_harms_a_third()
    {
        // Now I/a points east, away from both. T/b looks at it from 300 km to the north, and is clear while I/a's side is 70 dB down or more.
        var sideways = Interferer with
        {
            B = Make.Station(10, 20, null),
            A = Interferer.A.With(antenna => antenna with { Pattern = "old" }),
        };
        var third = Make.Link("T", Make.Station(300, 10, 6000) with { TxPowerDbm = -40 }, Make.Station(310, 10, null));
        var victim = Make.Link("V", Make.Station(5, 10, 6000) with { TxPowerDbm = -40 }, Make.Station(0, 10, null));
        Pattern[] catalog =
        [
            Sided("old", -70, -70) with
            {
                GainDbi = null,
            },
            Sided("leaky", -90, -30) with
            {
                DiameterM = 1,
            },
            Sided("sound", -90, -70),
        ];

        Assert.Equal("leaky", Advise([victim, sideways], catalog)!.Swaps.Single().Pattern);
        Assert.Equal(("I/a", "sound"), Advise([victim, sideways, third], catalog)!.Swaps.Select(swap => (swap.End, swap.Pattern)).Single());

        static Pattern Sided(string id, double rightDb, double leftDb) =>
            Dish(id, 2, 0) with
            {
                Curves = new() { Co = [new(0, 0), new(80, rightDb), new(100, rightDb), new(260, leftDb), new(280, leftDb), new(360, 0)] },
            };
    }

    private static Link Victim(string? model) =>
        Make.Eastward("V", 0) is var link ? link with { B = link.B.With(antenna => antenna with { Pattern = null, Model = model }) } : link;

    private static Pattern Dish(string id, double diameterM, double sideDb) =>
        new()
        {
            Id = id,
            FrequencyMHz = 6000,
            GainDbi = 40,
            DiameterM = diameterM,
            Curves = new() { Co = [new(0, 0), new(60, sideDb), new(180, sideDb)] },
        };

    private static Report Analyze(AntennaRules? rules, Link[] links, params Pattern[] patterns) =>
        Analyzer.Analyze(
            new Study
            {
                Links = links,
                Patterns = [Make.Dish, .. patterns],
                Rules = new() { Antennas = rules },
            },
            new() { AllCases = true }
        );

    private static AntennaAdvice? Advise(Link[] links, Pattern[] catalog)
    {
        var network = Network.Of(new() { Links = links, Patterns = [Make.Dish, .. catalog] });
        var receivers = TerminalIndex.OfReceivers.With([], network.Hops.SelectMany(hop => hop.Receivers));
        return new AntennaAdviser(network, receivers, _ => true).Advise(network.FindEnd("V/b")!);
    }
}
