using Aiem.Antennas;
using Aiem.Antennas.Checking;
using Aiem.Antennas.Deriving;
using Aiem.Antennas.Efficiency;
using Aiem.Radio.Antennas;
using Aiem.Radio.Propagation;

namespace Aiem.Radio.Tests;

public class AntennaStandardTests
{
    /// <summary>
    /// In dBi: 40 ahead, 15 at 5°, −10 at 30°, and −28 from 90°. ETSI's class 3 for 3 to 14 GHz allows 20 at 5°, 8 at 20°, −5 at 70° and −25
    /// from 100°. Class 4 ends at −30.
    /// </summary>
    private static readonly Pattern Good = new()
    {
        Id = "good",
        FrequencyMHz = 6000,
        GainDbi = 40,
        DiameterM = 2.4,
        Curves = new()
        {
            Co = [new(0, 0), new(5, -25), new(30, -50), new(90, -68), new(180, -68)],
            Cross = [new(0, -50), new(30, -70), new(180, -70)],
        },
    };

    [Fact]
    public void A_pattern_reaches_the_tightest_class_that_it_meets_and_fails_the_next()
    {
        var any = new MaskChecker(Good).Check("etsi");
        var fourth = new MaskChecker(Good).Check("ETSI 4");

        Assert.Equal((CheckOutcome.Passes, "3", "etsi-3", 3.0), (any.Outcome, any.ClassReached, any.Mask.Name, any.WorstMarginDb));
        Assert.Equal((CheckOutcome.Fails, "3"), (fourth.Outcome, fourth.ClassReached));
    }

    [Theory]
    [InlineData(0, CheckOutcome.Fails)]
    [InlineData(2, CheckOutcome.Passes)]
    public void A_narrow_lobe_on_the_left_is_found_at_its_angle(double toleranceDb, CheckOutcome outcome)
    {
        CurvePoint[] co = [.. Good.Curves.Co!, new(209.9, -68), new(210, -63), new(210.1, -68), new(330, -68), new(360, 0)];

        var check = new MaskChecker(
            Good with
            {
                Curves = Good.Curves with { Co = [.. co[..^1], new(355, -25), co[^1]] },
            },
            toleranceDb
        ).Check("etsi-3");

        Assert.Equal((outcome, -2, 150), (check.Outcome, check.WorstMarginDb, check.WorstAngleDeg));
    }

    [Fact]
    public void A_step_in_a_mask_counts_on_both_of_its_sides()
    {
        var mask = new Mask
        {
            Name = "ours",
            IsRelative = true,
            Curves = new() { Co = [new(5, -20), new(30, -52), new(30, -30), new(180, -30)] },
        };

        Assert.Equal([new("co", -2, 30)], new MaskChecker(Good with { GainDbi = null }).Check(mask).Cuts);
    }

    [Fact]
    public void A_pattern_serves_as_a_mask_from_where_it_is_10_dB_down()
    {
        var tighter = Good with { Curves = new() { Co = [new(0, 0), new(5, -31), new(20, -43), new(30, -43), new(180, -43)] } };

        var check = new MaskChecker(Good).Check(Masks.Of(tighter));

        Assert.Equal(5 * 10 / 31.0, check.Mask.Curves.Co![0].AngleDeg, 1e-5);
        Assert.Equal([new("co", -6, 5)], check.Cuts);
    }

    [Fact]
    public void What_a_pattern_does_not_tell_never_passes()
    {
        var coPolar = new MaskChecker(Good with { Curves = new() { Co = Good.Curves.Co } }).Check("etsi");

        Assert.Equal((CheckOutcome.NotEvaluated, null, "3"), (coPolar.Outcome, coPolar.ClassReached, coPolar.ClassReachedInPart));
        Assert.All(
            [
                Good with
                {
                    GainDbi = null,
                },
                Good with
                {
                    GainDbi = 1,
                },
                Good with
                {
                    Curves = new() { Co = Good.Curves.Cross, Cross = Good.Curves.Cross },
                },
                Good with
                {
                    FrequencyMHz = null,
                },
                Good with
                {
                    FrequencyMHz = 400,
                },
            ],
            pattern =>
                Assert.True(
                    new MaskChecker(pattern).Check("etsi")
                        is { Outcome: CheckOutcome.NotEvaluated, ClassReached: null, ClassReachedInPart: null }
                )
        );
    }

    [Fact]
    public void A_reference_dish_asks_for_its_gain_and_its_beam_too()
    {
        // The printed table: 3.6 m of type U at 2400 MHz has 36.1 dBi, and a beam of twice 1.57°.
        var weak = Good with
        {
            FrequencyMHz = 2400,
            DiameterM = 3.6,
            GainDbi = 35,
            Curves = new() { Hh = [new(0, 0), new(2, -3), new(2.5, -70), new(180, -70)] },
        };

        Assert.Equal(
            ["Its hh beam is 4° wide, and may be 3.146°.", "Its gain is 35 dBi, and must be 36.109 dBi."],
            new MaskChecker(weak).Check("type-U").Failures
        );
    }

    [Theory]
    [InlineData("f699", 10, 10.979)]
    [InlineData("f699", 1, 35.741)]
    [InlineData("F.1245", 10, 5.99)]
    [InlineData("f1245", 48, -11.01)]
    [InlineData("etsi-3", 1, 35.741)]
    [InlineData("etsi-3", 45, 1.5)]
    public void A_built_in_pattern_follows_its_formula(string name, double angleDeg, double gainDbi)
    {
        var pattern = ReferencePatterns.Of(name, new(10_000, 1.2, null));

        Assert.Equal(gainDbi, pattern.GainDbi!.Value + pattern.Curves.For(Polarization.V).Co!.At(angleDeg), 0.006);
    }

    [Fact]
    public void A_code_says_all_that_it_lacks() =>
        Assert.Equal(
            "no band holds 9000 MHz, and it states no maker, and it states no type",
            Assert.Throws<OutOfRangeException>(() => AntennaCodes.Of(Good with { FrequencyMHz = 9000 })).Message
        );

    [Fact]
    public void A_reference_is_fitted_through_the_worst_of_each_size_but_not_through_an_outlier()
    {
        double[] sizes = [10, 20, 40, 80, 160];
        Pattern[] catalog = [.. sizes.SelectMany(x => Enumerable.Range(0, 6).Select(better => Dish(x, better))), Dish(40, -25), Make.Dish];

        var derived = Derivation.Of("ours", catalog);

        var at60 = derived.Family.ParametersOf("hh", 60);
        Assert.Equal(
            [8.686 * Math.Log(60) + 7, 35 / 60.0, 20, 200 / 60.0, 5 - 0.03 * 60, -15],
            [at60["Gmax"], at60["phi3"], at60["G1"], at60["phiR"], at60["G30"], at60["G180"]],
            (expected, actual) => Math.Abs(expected - actual) < 0.001
        );
        Assert.Equal((31, "dish states no gain."), (derived.Antennas, derived.LeftOut.Single()));
        Assert.InRange(derived.CoveredShare, 25 / 31.0, 30 / 31.0);
        Assert.Throws<OutOfRangeException>(() => Derivation.Of("ours", catalog[..12]));

        // The worst of a size has these very figures, and each other is so many decibels better.
        static Pattern Dish(double x, double betterDb)
        {
            var gainDbi = 8.686 * Math.Log(x) + 7 + betterDb;
            CurvePoint[] inDbi = [new(40 / x, 20), new(200 / x, 20), new(30, 5 - 0.03 * x), new(90, -10), new(140, -15), new(180, -15)];
            return new()
            {
                Id = $"{x} {betterDb}",
                FrequencyMHz = 3000,
                DiameterM = x / 10,
                GainDbi = gainDbi,
                Curves = new()
                {
                    Co =
                    [
                        new(0, 0),
                        new(35 / x, -3),
                        .. inDbi.Select(point =>
                            point with
                            {
                                GainDb =
                                    point.GainDb
                                    - (point.AngleDeg < 30 ? Math.Max(betterDb, 0) + (betterDb < 0 ? 25 : 0) : betterDb)
                                    - gainDbi,
                            }
                        ),
                    ],
                },
            };
        }
    }

    [Fact]
    public void A_comparison_depends_on_its_seed_alone_and_its_interval_is_Students()
    {
        var (first, again, other) = (
            Compare(new() { Runs = 5, Attempts = 60 }),
            Compare(new() { Runs = 5, Attempts = 60 }),
            Compare(
                new()
                {
                    Runs = 5,
                    Attempts = 60,
                    Seed = 2,
                }
            )
        );

        Assert.Equal(first, again);
        Assert.NotEqual(first, other);
        Assert.Equal(2.776 * first.StandardDeviation!.Value / Math.Sqrt(5), first.HighLinks!.Value - first.MeanLinks, 0.003);
    }

    /// <summary>
    /// Hops of 10 m in a square of 10 m, with antennas that radiate alike all round: 51 − 3 − 100 dBm arrives from 1 km, and so over 30 dB more here.
    /// Crossed polarizations are 200 dB down, so there is room for one link in each.
    /// </summary>
    [Theory]
    [InlineData(-80, 2)]
    [InlineData(10, 50)]
    public void A_link_is_kept_if_either_polarization_is_clear(double limitDbm, double links)
    {
        var round = new Pattern
        {
            Id = "round",
            GainDbi = 0,
            Curves = new() { Co = [new(0, 0)], Cross = [new(0, -200)] },
        };

        Assert.Equal(
            links,
            Compare(
                new()
                {
                    SideKm = 0.01,
                    HopKm = 0.01,
                    Runs = 3,
                    Attempts = 50,
                    LimitDbm = limitDbm,
                },
                round
            ).MeanLinks
        );
    }

    [Theory]
    [InlineData(2400, 1, true)]
    [InlineData(2700, 0, false)]
    public void A_real_link_takes_room_only_near_its_own_frequency(double txMHz, int existing, bool takesRoom)
    {
        var scenario = new EfficiencyScenario { Runs = 3, Attempts = 60 };
        var incumbents = Incumbents.Of(Make.Study(null, Make.Eastward("E", -5, txMHz)), new(0, 0), scenario);

        var crowded = new EfficiencyStudy(scenario, incumbents).Compare([Good], cancel: TestContext.Current.CancellationToken);

        Assert.Equal((existing, takesRoom), (crowded.ExistingLinks, crowded.Antennas[0].MeanLinks < Compare(scenario).MeanLinks));
    }

    private static AntennaEfficiency Compare(EfficiencyScenario scenario, Pattern? antenna = null) =>
        new EfficiencyStudy(scenario, Incumbents.None).Compare([antenna ?? Good]).Antennas[0];
}
