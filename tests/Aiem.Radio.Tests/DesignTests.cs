using Aiem.Radio.Design;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;
using Aiem.Radio.Terrain;

namespace Aiem.Radio.Tests;

public class DesignTests
{
    /// <summary>20 km over the ridge, which is half-way.</summary>
    private static readonly Link Across = Ridge.Hop("H", 30) is var hop
        ? hop with
        {
            A = hop.A with { AntennaHeightM = 50, TxPowerDbm = 20 },
            B = hop.B with
            {
                LongitudeDeg = 50 / Make.KmPerDeg,
                AntennaHeightM = 50,
                Receiver = new() { ThresholdDbm = -70 },
            },
        }
        : null!;

    [Fact]
    public void The_rain_coefficients_agree_with_the_ITUs_cases()
    {
        var rows = Repository
            .Table(SharedData.PathOf("data/itu/p838/p838-3-specific-attenuation.csv"))
            .ConvertAll(row => row.Values.Select(double.Parse).ToArray());

        Assert.Equal(16, rows.Count);
        Assert.All(rows, row =>
            Assert.Equal(
                1,
                RainCoefficients.P838(row[1], row[3] == 0 ? Polarization.H : Polarization.V, row[0]).DbPerKm(row[2]) / row[6],
                1e-6
            )
        );
    }

    /// <summary>The figures here and in the next test were worked out apart, from the Recommendation's formulas.</summary>
    [Fact]
    public void Multipath_follows_P530()
    {
        var path = new Multipath(40, 6, 1.25, 300, 35);
        var occurrence = path.P530Occurrence(-400, 50);

        (double Expected, double Actual)[] figures =
        [
            (21.92, occurrence),
            (22.26, path.P530Occurrence(-400, null)),
            (1.2561, Multipath.AnyDepthPercent(occurrence, 10, 1)),
            (0.18293, Multipath.AnyDepthPercent(occurrence, 20, 1)),
            (0.0069315, Multipath.AnyDepthPercent(occurrence, 35, 1)),
            (0.47447, Multipath.AnyDepthPercent(occurrence, 10, path.YearOverWorstMonth)),
            (0.0018772, Multipath.AnyDepthPercent(occurrence, 35, path.YearOverWorstMonth)),
            (174.2, path.P530SpaceImprovement(10, occurrence, 35)),
            (56.92, path.VigantsSpaceImprovement(10, 35)),
            (10.42, path.FrequencyImprovement(0.0593, 35)),
        ];
        Assert.All(figures, figure => Assert.Equal(1, figure.Actual / figure.Expected, 5e-4));
    }

    [Fact]
    public void Rain_follows_P530_and_says_where_the_model_ends()
    {
        var (attenuationDb, scaling) = (Rain.P530Db(RainCoefficients.P838(18, Polarization.V, 0), 42, 20, 18), RainScaling.At(18));

        Assert.Equal(33.91, attenuationDb, 0.005);
        Assert.Equal(
            [3.65, 12.83, 66.99],
            new[] { 1, 0.1, 0.001 }.Select(percent => Math.Round(attenuationDb * scaling.RatioAt(percent), 2))
        );
        Assert.Equal(0.006167, scaling.PercentOver(40, attenuationDb).Percent, 1e-6);
        Assert.Equal(
            [(0.001, Beyond.Below), (1, Beyond.Above)],
            new[] { 68.0, 3 }.Select(marginDb => scaling.PercentOver(marginDb, attenuationDb))
        );
    }

    [Fact]
    public void Over_a_ridge_the_clearance_and_the_lowest_masts_are_those_worked_out_by_hand()
    {
        var design = Design(Across, new Hills(Ridge.Of(30), 20));

        // On the ellipsoid the hop is 20.022 km. Half-way the zone is 15.815 m wide, and the Earth bulges 5.892 m, or twice that at k = 2/3.
        var leg = Assert.Single(design.Legs);
        Assert.Equal(20.022, design.DistanceKm, 0.001);
        Assert.Equal([14.1, 12.1, 8.2], leg.Clearances.Select(rule => Math.Round(rule.ClearanceM, 1)));
        Assert.Equal([false, true, true], leg.Clearances.Select(rule => rule.Met));
        Assert.Equal(30 + 5.892 + 15.815, leg.LowestAntennaHeights!.BothM, 0.1);
        Assert.Equal(50 + 2 * 1.707, leg.LowestAntennaHeights.EndM, 0.2);
        Assert.Equal(DesignOutcome.Fails, design.Outcome);
        Assert.Equal(130, leg.Profile!.GroundM.Max(), 0.1);

        var raised = Across with { B = Across.B with { AntennaHeightM = leg.LowestAntennaHeights.EndM } };
        Assert.Equal(DesignOutcome.Meets, Design(raised, new Hills(Ridge.Of(30), 20)).Outcome);
    }

    [Fact]
    public void A_grazing_ridge_costs_the_loss_of_a_knife_edge_with_Bullingtons_correction() =>
        Assert.Equal(
            6.03 + (1 - Math.Exp(-6.03 / 6)) * 10.4,
            Design(Across, new Hills(Ridge.Of(50 - 5.892), 20)).Directions[0].DiffractionLossDb!.Value,
            0.1
        );

    [Fact]
    public void The_sea_reflects_where_the_two_grazing_angles_are_equal()
    {
        var design = Design(Across with { B = Across.B with { AntennaHeightM = 150 } }, new Hills((_, _) => 0));

        var (distanceKm, grazingMrad, onWater, shielded) = design.Legs[0].Reflection!;
        Assert.Equal((true, false), (onWater, shielded));
        Assert.All(new[] { (M: 50, Km: distanceKm), (M: 150, Km: 20.022 - distanceKm) }, end =>
            Assert.Equal(end.M / end.Km - end.Km / 17.008, grazingMrad, 0.005)
        );
        Assert.Contains(design.Warnings, warning => warning.StartsWith("Water at", StringComparison.Ordinal));
    }

    [Fact]
    public void The_registers_interference_comes_off_the_margin_and_can_fail_the_objective()
    {
        var (plain, rival) = (new Hills(Ridge.Of(0)), Ridge.Interferer with { A = Ridge.Interferer.A with { TxPowerDbm = -25 } });

        var design = Design(Across, plain, others: rival);

        var way = Assert.Single(design.Directions);
        var levelDbm = -25 + 80 - Make.FreeSpaceDb(40, 6000) - 0.46;
        Assert.Equal(10 * Math.Log10(1 + Math.Pow(10, (levelDbm + 94.53) / 10)), way.ThresholdDegradationDb, 0.02);
        Assert.Equal(way.FadeMarginDb - way.ThresholdDegradationDb, way.WithInterference.FlatFadeMarginDb, 0.002);
        Assert.Equal(
            Math.Pow(10, way.ThresholdDegradationDb / 10),
            way.WithInterference.Multipath[1].Percent / way.Clean.Multipath[1].Percent,
            0.01
        );
        Assert.EndsWith(
            "because of interference.",
            Assert.Single(Design(Across, plain, new() { ObjectivePercent = 99.998 }, rival).Failures)
        );
    }

    [Fact]
    public void What_the_models_cannot_tell_is_not_evaluated()
    {
        var unsurveyed = Design(Across, NoTerrain.Instance);
        var exacting = Design(
            Across with
            {
                A = Across.A with { TxPowerDbm = 40 },
            },
            new Hills(Ridge.Of(0)),
            new() { ObjectivePercent = 99.9995 }
        );

        Assert.Equal((DesignOutcome.NotEvaluated, null), (unsurveyed.Outcome, unsurveyed.Directions[0].DiffractionLossDb));
        Assert.Contains("N00E000 is missing", Assert.Single(unsurveyed.NotEvaluated));
        Assert.Contains("rain outage is below 0.001 %", Assert.Single(exacting.NotEvaluated));
        Assert.Contains(exacting.Assumptions, text => text.StartsWith("Assumed: rainRateMmPerH is 42", StringComparison.Ordinal));
    }

    [Fact]
    public void A_reflector_has_the_gain_and_the_insertion_loss_of_the_textbook_formula()
    {
        var mirror = new PassiveRepeater
        {
            LatitudeDeg = 0.5 + 10 / Make.KmPerDeg,
            LongitudeDeg = 40 / Make.KmPerDeg,
            AntennaHeightM = 50,
            AreaM2 = 30,
        };

        var design = Design(Across, new Hills(Ridge.Of(0)), new() { Repeater = mirror });

        var (gainDb, angleDeg, insertionDb, overDirectDb) = design.Directions[0].Repeater!;
        Assert.Equal(90.4, angleDeg, 0.05);
        Assert.Equal(42.9 + 40 * Math.Log10(6) + 20 * Math.Log10(30 * Math.Cos(Math.PI * 45.2 / 180)), gainDb, 0.03);
        Assert.Equal(2 * Make.FreeSpaceDb(14.11, 6000) - Make.FreeSpaceDb(20.022, 6000) - gainDb, insertionDb, 0.02);
        Assert.Equal(2 * (40 - (52 - 16.15 - 25 * Math.Log10(44.8))) - insertionDb, overDirectDb!.Value, 0.05);
        Assert.Equal(2, design.Legs.Count(leg => leg.Profile is not null));
        Assert.Contains(
            "0.000 km long",
            Assert
                .Throws<OutOfRangeException>(() =>
                    Design(
                        Across,
                        NoTerrain.Instance,
                        new() { Repeater = mirror with { LatitudeDeg = 0.5, LongitudeDeg = Across.A.LongitudeDeg } }
                    )
                )
                .Message
        );
    }

    [Fact]
    public void Any_hop_with_any_settings_gives_finite_figures_or_a_message()
    {
        var (random, designed) = (new Random(530), 0);
        for (var round = 0; round < 1500; round++)
        {
            var link = Across with
            {
                A = Across.A with
                {
                    TxFrequencyMHz = Spread(60, 1.5e6),
                    TxPowerDbm = random.Next(-60, 200),
                    AntennaHeightM = Maybe(0.001, 9000),
                    GroundElevationM = Maybe(1, 9000),
                },
                B = Across.B with { LongitudeDeg = Across.A.LongitudeDeg + Spread(1e-5, 12), AntennaHeightM = Maybe(0.001, 9000) },
            };
            var settings = new DesignSettings
            {
                Clearance = [new(Spread(0.1, 1000), 1)],
                GasModel = (GasModel)random.Next(2),
                MultipathModel = (MultipathModel)random.Next(4),
                RainModel = (RainModel)random.Next(2),
                RainCoefficients = (RainCoefficientSet)(random.Next(5) / 4),
                RainRateMmPerH = random.Next(9) == 0 ? 0 : Maybe(0.001, 300),
                RainRates = random.Next(2) == 0 ? null : [new(8, 1), new(90, 0.01)],
                RefractivityGradientNPerKm = -Maybe(1, 2000),
                SpaceDiversityM = Maybe(0.1, 200),
                FrequencyDiversityMHz = Maybe(0.1, 1e5),
                DispersiveFadeMarginDb = Maybe(0.1, 200),
            };

            var error = Record.Exception(() => Make.Json(Design(link, new Hills(Ridge.Of(50), 5000), settings)));

            Assert.True(error is null or OutOfRangeException, $"round {round}: {error}");
            designed += error is null ? 1 : 0;
        }

        Assert.InRange(designed, 1000, 1450);

        double Spread(double least, double most) => least * Math.Pow(most / least, random.NextDouble());

        double? Maybe(double least, double most) => random.Next(4) == 0 ? null : Spread(least, most);
    }

    internal static HopDesign Design(Link link, ITerrain terrain, DesignSettings? settings = null, params Link[] others) =>
        HopDesigner.Design(Network.Of(new() { Links = others }, terrain), [link], settings ?? new())[0];
}
