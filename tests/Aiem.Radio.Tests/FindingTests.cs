using Aiem.Radio.Analysis;
using static Aiem.Testing.Make;

namespace Aiem.Radio.Tests;

/// <summary>The worked examples are those of "Planificación de Frecuencias", chapter 7 of a microwave-link textbook, by its section numbers.</summary>
public class FindingTests
{
    private static readonly Dictionary<char, (double NorthKm, double EastKm)> Places = new()
    {
        ['a'] = (0, 0),
        ['b'] = (5, 20),
        ['c'] = (-5, 40),
        ['d'] = (15, 55),
        ['e'] = (-20, 60),
        ['f'] = (30, 15),
    };

    // §7.6.2: a, c low; b, d, e high.
    private static readonly Link[] Tree = [Hop("ab", 7750, 8050), Hop("cb", 7780, 8080), Hop("cd", 7750, 8050), Hop("ce", 7810, 8110)];

    [Fact]
    public void A_tree_that_keeps_the_high_low_rule_has_no_clash_and_no_ring() =>
        Assert.DoesNotContain(Analyze(Tree).Findings, finding => finding.Kind is "highLowClash" or "oddRing" or "adjacentBands");

    [Theory]
    [InlineData("ed", "e", "ce ed", 150)]
    [InlineData("de", "d", "cd de", 210)]
    public void Closing_a_ring_of_three_forces_a_clash_at_one_end_or_the_other(string hop, string site, string links, double separationMHz)
    {
        // On channel 8, as far as can be from the channels 1 and 3 that those sites already use.
        var report = Analyze([.. Tree, Hop(hop, 7960, 8260)]);

        Assert.Equal(["cd", "ce", hop], Only(report, "oddRing").Links);
        Assert.Equal(links.Split(' '), Only(report, "highLowClash").Links);
        Assert.Matches($"^At {site}, .* {separationMHz} MHz apart", Only(report, "highLowClash").Message);
    }

    [Fact]
    public void A_ring_of_four_closes_and_one_through_another_band_is_none()
    {
        Assert.DoesNotContain(Analyze([.. Tree, Hop("ad", 7810, 8110)]).Findings, finding => finding.Kind is "highLowClash" or "oddRing");
        Assert.DoesNotContain(Analyze([.. Tree, Hop("de", 11_000, 11_490)]).Findings, finding =>
            finding.Kind is "highLowClash" or "oddRing"
        );
    }

    [Fact]
    public void One_way_links_that_answer_each_other_count_as_one_hop()
    {
        var oneWay = new[] { Hop("ab", 7750, 8050), Hop("bc", 7780, 8080) }.SelectMany(link =>
            new[]
            {
                link with
                {
                    Id = $"{link.Id} out",
                    B = link.B with { TxFrequencyMHz = null, TxPowerDbm = null },
                },
                link with
                {
                    Id = $"{link.Id} back",
                    A = link.A with { TxFrequencyMHz = null, TxPowerDbm = null },
                },
            }
        );

        Assert.Equal(["ab back", "ab out", "bc back", "bc out"], Only(Analyze([.. oneWay]), "highLowClash").Links);
    }

    [Fact]
    public void An_adjacent_band_should_take_the_opposite_sense()
    {
        Assert.Matches(
            @"^At b, .* leaves 50 MHz .* Turning fb round would leave 270 MHz\.$",
            Only(Analyze([.. Tree, Hop("fb", 7400, 7700)]), "adjacentBands").Message
        );
        Assert.DoesNotContain(Analyze([.. Tree, Hop("bf", 7400, 7700)]).Findings, finding =>
            finding.Kind is "adjacentBands" or "highLowClash"
        );
    }

    // §7.7.4.1: a receiver must keep a C/I of 15 dB through a fade of 40 dB, so its margin is its faded C/I less 15.
    [Theory]
    [InlineData(-45, 52, -97, -92, 17, 7)]
    [InlineData(-40, 52, -92, -92, 12, 12)]
    [InlineData(-45, 70, -97, -110, 17, 25)]
    public void Reuse_at_a_node_turns_on_levels_and_front_to_back_ratios(
        double carrierZDbm,
        double frontToBackZDb,
        double intoXDbm,
        double intoZDbm,
        double fadedXDb,
        double fadedZDb
    )
    {
        var report = Analyze(
            [Arriving("X", 0, -40, "x"), Arriving("Z", 180, carrierZDbm, "z")],
            [Curve("x", [new(0, 0), new(90, -52)]), Curve("z", [new(0, 0), new(90, -frontToBackZDb)])]
        );

        var (intoX, intoZ) = (report.Case("X/b", "Z/a"), report.Case("Z/b", "X/a"));
        Assert.Equal(
            (intoXDbm, intoZDbm, fadedXDb, fadedZDb),
            (Rounded(intoX.LevelDbm), Rounded(intoZ.LevelDbm), Rounded(intoX.MarginDb + 15), Rounded(intoZ.MarginDb + 15))
        );
        Assert.Equal((CaseLabel.Nodal, CaseLabel.Nodal), (intoX.Label, intoZ.Label));
        Assert.Equal(
            fadedZDb < 15 ? 1 : 0,
            report.Findings.Count(finding => finding.Kind is "reuseAngle" && finding.Message.Contains("No angle would do"))
        );
    }

    [Theory]
    [InlineData(30, "only 30.0° apart, and lack 35.0 dB. Their antennas keep them apart from 82.5°.")]
    [InlineData(83, null)]
    public void The_least_angle_is_where_both_antennas_give_what_is_needed_all_the_way_to_the_back(double angleDeg, string? advice)
    {
        // 55 dB are needed, and this curve falls by 60 dB in 90°.
        var report = Analyze(
            [Arriving("X", 0, -40.0001, "dish"), Arriving("Z", angleDeg, -40.0001, "dish")],
            [Curve("dish", [new(0, 0), new(90, -60.001)])]
        );

        Assert.Equal(
            advice is null ? [] : [$"At the site of X/b, X and Z reuse a frequency {advice}"],
            report.Findings.Where(finding => finding.Kind is "reuseAngle").Select(finding => finding.Message)
        );
    }

    // §7.7.4.2: the wanted hop is 70 km at 1.8 GHz, the interferer 140 km off, and the carrier fades by 30 dB.
    [Theory]
    [InlineData(Polarization.V, -81.5, 12.9, true)]
    [InlineData(Polarization.H, -86.39, 17.8, false)]
    public void Overshoot_is_cured_by_the_other_polarization(Polarization polarization, double levelDbm, double fadedRatioDb, bool harmful)
    {
        Station Site(
            double eastKm,
            double bearingDeg,
            double distanceKm,
            double? txMHz,
            double gainDbi,
            double lineLossDb,
            string pattern
        ) =>
            Station(distanceKm * double.CosPi(bearingDeg / 180), eastKm + distanceKm * double.SinPi(bearingDeg / 180), txMHz, pattern)
                .With(antenna => antenna with { GainDbi = gainDbi }) with
            {
                LineLossDb = lineLossDb,
            };
        var (first, second) = (Site(0, 0, 0, 1800, 32.5, 4, "tx"), Site(0, 70, 40, null, 32.5, 0, "tx"));
        var (third, fourth) = (
            Site(140, 275, 70, 1800, 35.4, 5, "rx"),
            Site(140, 0, 0, null, 35.4, 0, "rx") with
            {
                Receiver = new() { ThresholdDbm = -68.6, ThresholdToInterferenceDb = 15 },
            }
        );
        Link[] route =
        [
            Link("12", first, second, polarization),
            Link("34", third, fourth),
            Link("23", second with { TxFrequencyMHz = 1900, TxPowerDbm = 30 }, third with { TxFrequencyMHz = null, TxPowerDbm = null }),
        ];
        Pattern[] patterns =
        [
            Curve("tx", [new(0, 0), new(19, -26), new(21, -26), new(90, -50)], -31),
            Curve("rx", [new(0, 0), new(4, -9), new(6, -9), new(90, -50)], -30),
        ];

        var found = Analyze(route, patterns).Case("34/b", "12/a");

        // The book's free-space constant is 92.4 dB, where 92.45 is nearer.
        Assert.Equal(levelDbm, found.LevelDbm, 0.1);
        Assert.Equal(fadedRatioDb, found.MarginDb + 15, 0.1);
        Assert.Equal((CaseLabel.Overshoot, harmful), (found.Label, found.Harmful));
        Assert.Null(Analyze(route[..2], patterns).Case("34/b", "12/a").Label);
    }

    [Fact]
    public void Two_polarizations_on_one_hop_are_kept_apart_by_the_XPD_alone()
    {
        var (vertical, curve) = (Eastward("V", 0), Curve("dish", [new(0, 0)], -43.0103));

        var report = Analyze([vertical, vertical with { Id = "H", Polarization = Polarization.H }], [curve]);

        Assert.Equal(40, report.Receiver("V/b").CarrierToInterferenceDb!.Value, 0.001);
        Assert.Null(report.Case("V/b", "H/a").Label);
    }

    [Fact]
    public void Interference_equal_to_the_noise_costs_3_dB()
    {
        var victim = Eastward("V", 0);
        var other = Eastward("I", -90) with { A = Station(0, -90, 6000) with { TxPowerDbm = -100 - 80 + FreeSpaceDb(100, 6000) } };

        var report = Analyze(
            [
                victim with
                {
                    B = victim.B with
                    {
                        Receiver = new() { ThresholdDbm = -80, ThresholdToInterferenceDb = 25.87 },
                    },
                },
                other,
            ],
            [Dish]
        );

        Assert.Equal(3, report.Receiver("V/b").ThresholdDegradationDb!.Value, 0.02);
    }

    // §7.9. Each channel is 25 kHz wide, so a product hits within 50 kHz.
    [Theory]
    [InlineData(397, "2 × 402 − 407 = 397 MHz")]
    [InlineData(412.049, "2 × 407 − 402 = 412 MHz")]
    [InlineData(412.051, null)]
    [InlineData(389, "402 + 407 − 420 = 389 MHz")]
    [InlineData(809, null)]
    public void A_third_order_product_in_a_receiver_on_the_tower_is_found(double rxMHz, string? product)
    {
        Link Narrow(string id, Station a, Station b) => Link(id, a, b) with { BandwidthMHz = 0.025 };

        var report = Analyze(
            [
                .. new[] { 402, 407, 420 }.Select(txMHz => Narrow($"T{txMHz}", Station(0, 0, txMHz), Station(txMHz - 400, 9, null))),
                Narrow("R", Station(-9, 0, rxMHz), Station(0, 0.02, null)),
            ],
            [Dish]
        );

        var findings = report.Findings.Where(finding => finding.Kind is "intermodulation").ToList();
        Assert.Equal(product is null ? 0 : 1, findings.Count);
        Assert.All(findings, finding => Assert.Contains($"{product} in R/b", finding.Message));
        Assert.All(findings, finding => Assert.Subset(finding.Links.ToHashSet(), new HashSet<string> { "R", "T402", "T407" }));
    }

    [Theory]
    [InlineData(AnalysisMethod.Classic, -18, true)]
    [InlineData(AnalysisMethod.Classic, -18.1, false)]
    [InlineData(AnalysisMethod.FreeSpace, -18.4, true)]
    [InlineData(AnalysisMethod.FreeSpace, -18.5, false)]
    public void A_hop_whose_own_signal_is_under_its_threshold_is_found(AnalysisMethod method, double thresholdDbm, bool found)
    {
        // 30 + 40 + 40 − 128.01 dBm, and under the free-space method 0.46 dB less in the filter.
        var link = Eastward("L", 0);

        var report = Analyzer.Analyze(
            Study(
                method is AnalysisMethod.Classic ? Classic : null,
                link with
                {
                    B = link.B with { Receiver = new() { ThresholdDbm = thresholdDbm } },
                }
            )
        );

        Assert.Equal(found ? ["belowThreshold"] : [], report.Findings.Select(finding => finding.Kind));
        Assert.Equal(0, report.Summary.InterferedReceivers);
    }

    [Theory]
    [InlineData(6000, 19.9, 1)]
    [InlineData(6000, 20, 0)]
    [InlineData(900, 12, 0)]
    public void A_dish_with_little_gain_is_found(double txMHz, double gainDbi, int count)
    {
        var link = Eastward("L", 0, txMHz, pattern: null);

        Assert.Equal(
            count,
            Analyze([link with { B = link.B.With(antenna => antenna with { GainDbi = gainDbi }) }])
                .Findings.Count(finding => finding.Kind is "lowGain")
        );
    }

    /// <summary>Named after its two sites, of which the first sends the first frequency.</summary>
    private static Link Hop(string sites, double firstMHz, double secondMHz)
    {
        Station End(char site, double txMHz) => Station(Places[site].NorthKm, Places[site].EastKm, txMHz, null) with { Site = $"{site}" };
        return Link(sites, End(sites[0], firstMHz), End(sites[1], secondMHz));
    }

    /// <summary>A hop that arrives at the node from this bearing, with this carrier, into a receiver whose threshold is 40 dB lower.</summary>
    private static Link Arriving(string id, double bearingDeg, double carrierDbm, string pattern) =>
        Link(
            id,
            Station(20 * double.CosPi(bearingDeg / 180), 20 * double.SinPi(bearingDeg / 180), 8000, pattern) with
            {
                TxPowerDbm = carrierDbm - 80 + FreeSpaceDb(20, 8000),
            },
            Station(0, 0, null, pattern) with
            {
                Receiver = new() { ThresholdDbm = carrierDbm - 40, ThresholdToInterferenceDb = 15 },
            }
        );

    private static Pattern Curve(string id, CurvePoint[] co, double crossDb = -90) =>
        new()
        {
            Id = id,
            Curves = new() { Co = co, Cross = [new(0, crossDb)] },
        };

    private static double Rounded(double value) => Math.Round(value, 2);

    private static Finding Only(Report report, string kind) => Assert.Single(report.Findings, finding => finding.Kind == kind);

    /// <summary>With square masks, since the book takes a signal on its own channel to pass the filter whole.</summary>
    private static Report Analyze(Link[] links, Pattern[]? patterns = null) =>
        Analyses.AllCases(
            new()
            {
                Links = links,
                Patterns = patterns ?? [],
                Rules = new()
                {
                    FreeSpace = new() { TransmitMask = [new(0, 0), new(0.5, 0)], ReceiveFilter = [new(0, 0), new(0.5, 0), new(0.5, -100)] },
                },
            }
        );
}
