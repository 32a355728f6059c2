using Aiem.Radio.Analysis;
using Aiem.Radio.Design;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;
using Aiem.Radio.Terrain;
using static Aiem.Radio.Tests.ExampleHops;
using Figures = System.Collections.Generic.Dictionary<string, object?>;

namespace Aiem.Radio.Tests;

/// <summary>The examples of Galán and Hernández (UNAM, 2003).</summary>
public class DesignVectorTests
{
    [Fact]
    public void The_examples_of_link_design_are_reproduced() =>
        Assert.All(Vector.In("link-design.json").Where(vector => !vector.Name.StartsWith("worksheet-", StringComparison.Ordinal)), v =>
            v.Check(
                LinkDesignExample(v),
                "alpha",
                "beta",
                "deltaKm",
                "mu",
                "fadingSeasonS",
                "discriminationStrongerTermDb",
                "interferenceStrongerTermDbm",
                "sameSiteReuse"
            )
        );

    /// <summary>The hand example's hop, with a threshold that leaves the given margin.</summary>
    private static Outage FadingOf(Vector v, DesignSettings settings)
    {
        var link = Hop(v["distanceKm"], v["frequencyGHz"], 15, 40, 0);
        return Way(
            link with
            {
                B = link.B with { Receiver = new() { ThresholdDbm = Way(link, settings).ReceivedLevelDbm - v["fadeMarginDb"] } },
            },
            settings
        ).Clean.Multipath[0];
    }

    private static Figures LinkDesignExample(Vector v) =>
        v.Name switch
        {
            "hand-38GHz-budget" => new(
                Budget(
                    Way(
                        Hop(
                            v["distanceKm"],
                            38,
                            v["txPowerDbm"],
                            v["antennaGainDbi"],
                            v["lossEachEndDb"],
                            new() { ThresholdDbm = v["rxThresholdDbm"] }
                        ),
                        Settings(v)
                    )
                )
            )
            {
                ["oxygenDbPerKm"] = LinkBudget.CcirOxygenDbPerKm(38),
                ["waterVapourDbPerKm"] = LinkBudget.CcirVapourDbPerKm(38, 7.5),
            },
            "hand-38GHz-fresnel" when Clearance.FresnelRadiusM(v["d1Km"], v["d2Km"], 38) is var radiusM => new()
            {
                ["firstZoneM"] = radiusM,
                ["secondZoneM"] = Math.Sqrt(2) * radiusM,
                ["clearance80PercentF2PlusGrowthM"] = 0.8 * Math.Sqrt(2) * radiusM + v["vegetationGrowthM"],
            },
            "hand-38GHz-inclination" when Hop(v["distanceKm"], 38, 0, 0, 0) is var hop => new()
            {
                ["pathInclinationMrad"] = DesignTests
                    .Design(
                        hop with
                        {
                            A = hop.A with { GroundElevationM = v["heightAAslM"], AntennaHeightM = 0 },
                            B = hop.B with { GroundElevationM = v["heightBAslM"], AntennaHeightM = 0 },
                        },
                        NoTerrain.Instance
                    )
                    .Legs[0]
                    .InclinationMrad,
            },
            "hand-38GHz-vigants-barnett" => WorstMonth(v),
            "hand-38GHz-tsb10f" => Tsb10F(v),
            "rain-coefficients-38GHz-V" when RainCoefficients.Ccir(38, Polarization.V) is var (a, b) => new() { ["a"] = a, ["b"] = b },
            "hand-38GHz-crane" => new() { ["attenuationDb"] = Rain.CraneDb(new(v["a"], v["b"]), v["rainRateMmH"], v["distanceKm"]) },
            "rain-percentage-from-margin" when RainScaling.Edition7.PercentOver(v["marginDb"], v["attenuation001Db"]) is var (percent, _) =>
                new() { ["log10Percent"] = Math.Log10(percent), ["outagePercent"] = percent },
            "rain-scaling-ratios" => new[] { 1, 0.1, 0.01, 0.001 }.ToDictionary(
                percent => $"ratioAt{percent}".Replace('.', 'p'),
                object? (percent) => RainScaling.Edition7.RatioAt(percent)
            ),
            "rain-specific-15GHz-V" => new()
            {
                ["specificAttenuationDbPerKm"] = RainCoefficients.Ccir(15, Polarization.V).DbPerKm(v["rainRateMmH"]),
            },
            "p530-7-corrected" when new Multipath(v["distanceKm"], 38, v["inclinationMrad"], 0, 19) is var path => new()
            {
                ["geoclimaticFactor"] = path.Edition7Factor(v["pLPercent"], v["c0"] - v["cLon"]),
                ["worstMonthPercent"] = Multipath.DeepPercent(
                    path.Edition7Occurrence(v["pLPercent"], v["c0"] - v["cLon"]),
                    v["fadeMarginDb"]
                ),
            },
            "tower-height-150MHz" => new()
            {
                ["firstZoneM"] = Clearance.FresnelRadiusM(40, 60, 0.15),
                ["earthBulgeM"] = Clearance.BulgeM(40, 60, v["kFactor"]),
                ["equalAntennaHeightM"] = new Clearance(
                    Profile.Of([
                        new(0, 1000, 0, default),
                        new(40, v["obstacleAslM"], 0, default),
                        new(70, 0, 0, default),
                        new(100, 1000, 0, default),
                    ]),
                    10,
                    30,
                    0.15
                )
                    .Lowest([new(v["kFactor"], 1)])
                    .BothM,
            },
            "eirp" => new()
            {
                ["eirpDbw"] =
                    Way(
                        Hop(1, 7, v["txPowerDbw"] + 30, v["antennaGainDbi"], v.Inputs["lossesDb"]!.AsArray().Sum(loss => (double)loss!))
                    ).EirpDbm - 30,
            },
            "noise-floor" when LinkBudget.NoiseDbm(v["bandwidthHz"] / 1e6, v["noiseFigureDb"]) - 30 is var noiseDbw => new()
            {
                ["noiseDbw"] = noiseDbw,
                ["txPowerForZeroSnrDbw"] = noiseDbw + v["pathLossDb"],
            },
            "bit-energy" => new() { ["ebDbJ"] = v["receivedLevelDbw"] - LinkBudget.NoiseDbm(v["bitRateBps"] / 1e6, 0) - 174 },
            "eb-n0"
                when Way(
                    Hop(1, 7, 0, 0, 0, new() { NoiseFigureDb = v["noiseFigureDb"] }),
                    new() { BitRateMbitPerS = v["bitRateBps"] / 1e6 }
                )
                    is var way => new() { ["ebN0Db"] = way.EbN0Db + v["receivedLevelDbw"] + 30 - way.ReceivedLevelDbm },
            "equipment-availability" => new()
            {
                ["availabilityPercent"] = 100 - LinkBudget.EquipmentOutagePercent(2 * v["mtbfH"], v["mttrH"]),
            },
            "channel-raster-23GHz" => v.Inputs["channels"]!
                .AsArray()
                .ToDictionary(number => $"channel{number}MHz", object? (number) => v["referenceMHz"] + v["stepMHz"] * (1 + (int)number!)),
            "interference-objective" => new() { ["maxInterferenceDbm"] = LimitDbm(v["rxThresholdDbm"], v["tiDb"]) },
            "parallel-links-copolar" or "parallel-links-crosspolar-corrected" => ParallelLinks(v),
            "interference-case-23GHz"
                when Way(
                    Hop(v["distanceKm"], v["frequencyGHz"], v["txPowerDbm"], v["antennaGainDbi"], v["lossEachEndDb"]),
                    new() { GasModel = GasModel.Ccir }
                ).ReceivedLevelDbm - v["totalDiscriminationDb"]
                    is var levelDbm => new() { ["interferenceDbm"] = levelDbm, ["marginToObjectiveDb"] = v["objectiveDbm"] - levelDbm },
            "threshold-degradation" => new[] { 101, 98.7, 90 }.ToDictionary(
                under => $"atMinus{under}Db".Replace('.', 'p'),
                object? (under) => DegradationDb(-under, v)
            ),
            "high-low-audit" => new() { ["highLowViolations"] = HighLowClashes(v) },
            _ => throw new InvalidOperationException($"{v.Name} is not reproduced."),
        };

    private static double? DegradationDb(double levelDbm, Vector v)
    {
        var victim = Make.Eastward("V", 0) is var hop
            ? hop with
            {
                B = hop.B with
                {
                    Receiver = new() { ThresholdDbm = v["rxThresholdDbm"], ThresholdToInterferenceDb = v["tiDb"] },
                },
            }
            : hop;
        var interferer = Make.Eastward("I", -90);
        interferer = interferer with
        {
            A = interferer.A with
            {
                TxPowerDbm = 30 + levelDbm - Analyses.AllCases(Make.Study(null, victim, interferer)).Case("V/b", "I/a").LevelDbm,
            },
        };
        return Analyses.AllCases(Make.Study(null, victim, interferer)).Receiver("V/b").ThresholdDegradationDb;
    }

    private static Figures ParallelLinks(Vector v)
    {
        var pattern = new Pattern
        {
            Id = "dish",
            Curves = new()
            {
                Hh = Cut("HH"),
                Vv = Cut("VV"),
                Hv = Cut("HV"),
                Vh = Cut("VH"),
            },
        };
        var network = Network.Of(
            new()
            {
                Links = [Link("V", 0, "victim"), Link("I", v["linkSpacingKm"], "interferer")],
                Patterns = [pattern],
                Rules = Make.Classic,
            }
        );
        var (victim, interferer) = (network.FindEnd("V/b")!, network.FindEnd("I/a")!);
        var (found, carrierDbm) = (network.Method.Judge(victim, interferer)!.Value, network.Method.CarrierDbm(victim));
        return new()
        {
            ["offAxisAngleDeg"] = Geometry.Angles.Fold(victim.OffAxisDegTo(interferer)),
            ["wantedFreeSpaceLossDb"] = FreeSpacePath.LossDb(victim.Hop.LengthKm, victim.RxFrequencyMHz),
            ["interferingFreeSpaceLossDb"] = found.Budget.PathLossDb,
            ["wantedLevelDbm"] = carrierDbm,
            ["interferenceBeforeDiscriminationDbm"] = found.LevelDbm - found.Budget.CouplingDb,
            ["interferenceDbm"] = found.LevelDbm,
            ["carrierToInterferenceDb"] = carrierDbm - found.LevelDbm,
            ["discriminationPowerSumDb"] = -found.Budget.CouplingDb,
            ["interferencePowerSumDbm"] = found.LevelDbm,
        };

        CurvePoint[] Cut(string name) => [new(5, -v[$"discriminationAt6DegDb.{name}"]), new(180, -v[$"discriminationAt6DegDb.{name}"])];

        Link Link(string id, double northKm, string role) =>
            Make.Link(
                id,
                End(northKm, 0, 1000 * v["frequencyGHz"]),
                End(northKm, v["linkLengthKm"], null),
                Enum.Parse<Polarization>($"{v.Inputs[$"{role}Polarization"]}")
            );

        Station End(double northKm, double eastKm, double? txMHz) =>
            Make.Station(northKm, eastKm, txMHz).With(antenna => antenna with { GainDbi = v["antennaGainDbi"] }) with
            {
                TxPowerDbm = txMHz is null ? null : v["txPowerDbm"],
                LineLossDb = v["lineLossEachEndDb"],
            };
    }

    private static object[] HighLowClashes(Vector v)
    {
        var hops = v.Inputs["links"]!.AsArray().Select(hop => hop!).ToList();
        var sites = hops.SelectMany(hop => new[] { $"{hop["siteA"]}", $"{hop["siteB"]}" }).Distinct().Order().ToList();
        var study = Make.Study(null, [.. hops.Select(hop => Make.Link($"{hop["worksheet"]}", End(hop, 'A'), End(hop, 'B')))]);
        return
        [
            .. Analyzer
                .Analyze(study)
                .Findings.Where(finding => finding.Kind is "highLowClash")
                .Select(finding => new
                {
                    Site = sites.Single(finding.Message.Contains),
                    BandGHz = (int)hops.First(hop => $"{hop["worksheet"]}" == finding.Links[0])["bandGHz"]!,
                })
                .OrderBy(clash => clash.Site),
        ];

        Station End(System.Text.Json.Nodes.JsonNode hop, char end) =>
            sites.IndexOf($"{hop[$"site{end}"]}") is var index
                ? Make.Station(index, index * index, (double)hop[$"tx{end}MHz"]!) with
                {
                    Site = sites[index],
                }
                : null!;
    }

    private static Figures WorstMonth(Vector v)
    {
        var outage = FadingOf(
            v,
            new()
            {
                MultipathModel = MultipathModel.VigantsBarnett,
                ClimateFactor = v["cFactor"],
                TemperatureC = 10,
            }
        );
        return new()
        {
            ["worstMonthFraction"] = outage.WorstMonthPercent / 100,
            ["worstMonthS"] = outage.WorstMonthPercent * 25_920,
            ["annualS"] = outage.SPerYear,
        };
    }

    private static Figures Tsb10F(Vector v)
    {
        var outage = FadingOf(
            v,
            new()
            {
                MultipathModel = MultipathModel.Tsb10F,
                ClimateFactor = v["climateFactor"],
                TemperatureC = (v["meanTemperatureF"] - 32) / 1.8,
            }
        );
        return new()
        {
            ["occurrenceFactor"] = new Multipath(v["distanceKm"], 38, 0, 0, 0).Tsb10FOccurrence(v["climateFactor"]) / 100,
            ["annualS"] = outage.SPerYear,
            ["availabilityPercent"] = 100 - outage.Percent,
        };
    }
}
