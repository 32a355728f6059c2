using Aiem.Radio.Analysis;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation.P452;
using Aiem.Radio.Terrain;
using Aiem.Terrain;

namespace Aiem.Radio.Tests;

public class P452MethodTests
{
    private static readonly Hills Plain = new(Ridge.Of(0), spacingM: 100);

    [Fact]
    public void In_the_Bay_a_ridge_clears_a_pair_that_free_space_calls_harmful_and_the_water_does_not()
    {
        Link[] links =
        [
            // From Berkeley towards Walnut Creek, across the Berkeley Hills.
            Hop("west", (37.870, -122.290), (37.872, -122.272), 6000),
            Hop("east", (37.893, -122.083), (37.895, -122.065), 6000),
            // From San Francisco's waterfront towards Richmond.
            Hop("city", (37.795, -122.400), (37.805, -122.397), 11_000),
            Hop("shore", (37.905, -122.367), (37.915, -122.364), 11_000),
        ];

        var (free, ground) = (
            Analyzer.Analyze(new Study { Links = links }),
            Analyze(new() { Links = links, Rules = Ridge.Rules }, TerrainFolder.Open(SharedData.PathOf("data/terrain")))
        );

        Assert.True(free.Receiver("east/b").Interfered && free.Receiver("shore/b").Interfered);
        Assert.Empty(ground.NotEvaluated);
        Assert.True(ground.Case("east/b", "west/a") is { Harmful: false, LineOfSight: false, Model: PathModel.P452 });
        Assert.True(ground.Case("shore/b", "city/a") is { Harmful: true, LineOfSight: true });

        static Link Hop(string id, (double Latitude, double Longitude) from, (double Latitude, double Longitude) to, double txMHz) =>
            Ridge.Hop(id, 0, txMHz) is var hop
                ? hop with
                {
                    A = hop.A with { LatitudeDeg = from.Latitude, LongitudeDeg = from.Longitude, AntennaHeightM = 30 },
                    B = hop.B with { LatitudeDeg = to.Latitude, LongitudeDeg = to.Longitude, AntennaHeightM = 30 },
                }
                : hop;
    }

    [Fact]
    public void A_case_has_the_losses_of_its_profile_and_the_worse_of_two_tests()
    {
        var found = Analyze(Ridge.Study, Plain).Case("V/b", "I/a");

        // Each antenna tilts 0.016° down along its hop, and the direct ray leaves 0.192° down: F.699 takes 0.0025 (41.2 × 0.176)² dB off.
        var (gainsDbi, carrierDbm) = (2 * (40 - 0.132), 80 - Make.FreeSpaceDb(5, 6000) - 0.46);
        Assert.Equal(LossDb(20), found.LongTerm!.PathLossDb, 0.002);
        Assert.Equal(gainsDbi - LossDb(20) - 0.46, found.LongTerm.LevelDbm, 0.01);
        Assert.Equal(gainsDbi - LossDb(0.01) - 0.46, found.ShortTerm!.LevelDbm, 0.01);
        Assert.Equal(
            (-100.4, Math.Round(carrierDbm - 30, 1)),
            (Math.Round(found.LongTerm.LimitDbm, 1), Math.Round(found.ShortTerm.LimitDbm, 1))
        );
        Assert.Equal(found.LongTerm.MarginDb, found.MarginDb);

        double LossDb(double percent) =>
            new LossCalculator()
                .Compute(
                    new()
                    {
                        Profile =
                        [
                            .. Enumerable
                                .Range(0, 601)
                                .Select(point => new ProfilePoint(found.DistanceKm * point / 600, 100, 0, RadioZone.A2)),
                        ],
                        FrequencyMHz = 6000,
                        TimePercent = percent,
                        Polarization = Polarization.V,
                        Transmitter = new(0.5, 0, 120, 39.87, null),
                        Receiver = new(0.5, 1, 120, 39.87, null),
                    }
                )
                .LossDb;
    }

    [Fact]
    public void The_short_term_alone_can_harm_a_weak_carrier_and_the_sum_stays_long_term()
    {
        var (faint, quiet) = (
            Ridge.Victim with
            {
                A = Ridge.Victim.A with { TxPowerDbm = -45 },
            },
            Ridge.Interferer with
            {
                A = Ridge.Interferer.A with { TxPowerDbm = -45 },
            }
        );

        var report = Analyze(Ridge.Study with { Links = [faint, quiet] }, Plain);

        var found = report.Case("V/b", "I/a");
        Assert.True(found is { Harmful: true, LongTerm.MarginDb: > 0 });
        Assert.Equal((found.ShortTerm!.LevelDbm, found.ShortTerm.LimitDbm), (found.LevelDbm, found.LimitDbm));
        Assert.Equal(found.LongTerm.LevelDbm, report.Aggregates.Single(sum => sum.Victim is "V/b").LevelDbm);
    }

    [Theory]
    [InlineData("tile", "the terrain tile N00E000 is missing")]
    [InlineData("height", "I/b has no antenna height")]
    [InlineData("frequency", "60000 MHz is outside the 0.1 to 50 GHz")]
    public void What_cannot_be_computed_shows_free_space_and_is_not_evaluated(string lack, string reason)
    {
        var study = Ridge.Study with
        {
            Links =
                lack is "frequency" ? [Ridge.Hop("I", 10, 60_000), Ridge.Hop("V", 65, 60_000)]
                : lack is "height" ? [Ridge.Victim, Ridge.Interferer with { B = Ridge.Interferer.B with { AntennaHeightM = null } }]
                : Ridge.Study.Links,
        };

        var report = Analyze(study, lack is "tile" ? NoTerrain.Instance : new Hills(Ridge.Of(900)));

        Assert.Equal(
            Analyses.AllCases(study with { Rules = null }).Case("V/b", "I/a") with
            {
                Model = PathModel.FreeSpace,
            },
            report.Case("V/b", "I/a")
        );
        Assert.Equal(["I", "V"], report.NotEvaluated.Select(link => link.Subject));
        Assert.All(report.NotEvaluated, link => Assert.Contains(reason, link.Reason));
        Assert.Equal(lack is "tile" ? ["N00E000"] : [], report.MissingTiles);
    }

    [Fact]
    public void A_pair_that_the_bound_clears_needs_no_terrain()
    {
        Link[] northward =
        [
            .. Ridge.Study.Links.Select(hop => hop with { B = hop.B with { LatitudeDeg = 0.55, LongitudeDeg = hop.A.LongitudeDeg } }),
        ];

        var report = Analyze(Ridge.Study with { Links = northward }, NoTerrain.Instance);

        Assert.Empty(report.NotEvaluated);
        Assert.True(report.Case("V/b", "I/a") is { Model: PathModel.Bound, Harmful: false });
        Assert.Contains(report.Assumptions, text => text.Contains("ΔN is 45 N-units/km, N0 325"));
    }

    [Fact]
    public void A_filed_elevation_under_the_terrain_does_not_bury_the_antenna()
    {
        var buried = Ridge.Interferer with { A = Ridge.Interferer.A with { GroundElevationM = -100 } };

        Assert.Equal(Analyze(Ridge.Study, Plain).Cases, Analyze(Ridge.Study with { Links = [buried, Ridge.Victim] }, Plain).Cases);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(100, true)]
    public void Screened_cases_whose_bounds_add_up_to_harm_are_computed_in_full(double ridgeM, bool isCleared)
    {
        // Each is 5 dB under its own limit over the plain, so twenty are 2 dB over that of the sum.
        var quiet = Ridge.Interferer with { Licensee = "one", A = Ridge.Interferer.A with { TxPowerDbm = -41.7 } };
        var study = new Study
        {
            Links = [Ridge.Victim, .. Enumerable.Range(0, 20).Select(index => quiet with { Id = $"I{index}" })],
            Rules = Ridge.Rules with { P452 = new() { ScreeningMarginDb = 0 } },
        };

        var report = Analyze(study, new Hills(Ridge.Of(ridgeM), 100));

        Assert.Equal(!isCleared, report.Receiver("V/b").Interfered);
        Assert.All(report.Cases.Where(found => found.Victim is "V/b"), found =>
            Assert.True(found is { Model: PathModel.P452, Harmful: false })
        );
        Assert.Contains(
            Analyze(study, new Hills((_, longitudeDeg) => Math.Abs(longitudeDeg - 0.36) < 0.01 ? double.NaN : 100)).NotEvaluated,
            link => link.Subject is "V"
        );
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 5)]
    [InlineData(4, 20)]
    public void Screening_changes_no_verdict_and_never_understates_a_level(int seed, double screeningMarginDb)
    {
        var study = new RandomRegister(seed, AnalysisMethod.P452, 90, spreadDeg: 0.4).Study;
        study = study with { Rules = study.Rules! with { P452 = new() { ScreeningMarginDb = screeningMarginDb } } };

        var (screened, full) = (
            Analyze(study, Hills.Rolling),
            Analyzer.Analyze(study, new() { AllCases = true, Unscreened = true }, Hills.Rolling)
        );

        Assert.Equal(full.Receivers.Select(receiver => receiver.Interfered), screened.Receivers.Select(receiver => receiver.Interfered));
        Assert.Equal(full.Aggregates.Select(sum => sum.Harmful), screened.Aggregates.Select(sum => sum.Harmful));
        Assert.Equal(full.Cases.Where(found => found.Harmful), screened.Cases.Where(found => found.Harmful));
        Assert.Equal(full.NotEvaluated, screened.NotEvaluated);
        Assert.All(full.Cases.Zip(screened.Cases), pair =>
            Assert.False(
                pair.First.LongTerm?.LevelDbm > pair.Second.LongTerm?.LevelDbm
                    || pair.First.ShortTerm?.LevelDbm > pair.Second.ShortTerm?.LevelDbm
            )
        );
        Assert.True(
            screened.Cases.Count(found => found.Model is PathModel.Bound)
                > 10 * full.Cases.Count(found => found.Model is PathModel.Bound) / 3
        );
    }

    [Fact]
    public void The_planners_split_of_a_case_never_overstates_its_margin()
    {
        var network = Network.Of(new RandomRegister(5, AnalysisMethod.P452, 120).Study, Hills.Rolling);
        var cases = network
            .Hops.SelectMany(hop => hop.Receivers)
            .SelectMany(victim => network.Hops.SelectMany(hop => hop.Transmitters), network.Method.Judge)
            .OfType<Methods.Case>()
            .ToList();

        Assert.True(cases.Count > 1000);
        Assert.All(cases, found =>
            Assert.InRange(
                network.Method.Tune(found.Victim, found.Interferer, found.Kind)!.Value.AllowedDbm
                    - network.Method.PathLevelDbm(
                        found.Victim,
                        found.Interferer,
                        found.Kind,
                        found.DistanceKm,
                        new(found.Victim, found.Interferer)
                    ),
                double.MinValue,
                found.MarginDb + 1e-9
            )
        );
    }

    private static Report Analyze(Study study, ITerrain terrain) => Analyzer.Analyze(study, new() { AllCases = true }, terrain);
}
