using Aiem.Radio.Analysis;
using Aiem.Radio.Design;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Propagation;
using Aiem.Radio.Terrain;
using Figures = System.Collections.Generic.Dictionary<string, object?>;

namespace Aiem.Radio.Tests;

/// <summary>The worksheets and examples of Galán and Hernández (UNAM, 2003), and of Barrientos and Chávez (UNAM, 2005).</summary>
public class WorksheetVectorTests
{
    private static readonly RainRate[] MexicoCity = [new(67, 0.01), new(85, 0.005), new(109, 0.002), new(129, 0.001)];

    [Fact]
    public void The_eleven_worksheets_are_reproduced_from_their_links()
    {
        var vectors = Vector.In("link-design.json").FindAll(vector => vector.Name.StartsWith("worksheet-", StringComparison.Ordinal));

        Assert.Equal(22, vectors.Count);
        foreach (var (v, rain) in vectors.Chunk(2).Select(pair => (pair[0], pair[1])))
        {
            var lineDb = v["eachEnd.lineLengthM"] * v["eachEnd.lineLossDbPer100M"] / 100;
            var polarization = Enum.Parse<Polarization>($"{rain.Inputs["polarization"]}");
            var design = DesignTests.Design(
                Make.Link(
                    "W",
                    End("siteA") with
                    {
                        TxFrequencyMHz = 1000 * v["frequencyGHz"],
                        TxPowerDbm = v["txPowerDbm"],
                    },
                    End("siteB"),
                    polarization
                ),
                NoTerrain.Instance,
                Settings(v) with
                {
                    RainModel = RainModel.Crane,
                    RainCoefficients = RainCoefficientSet.Ccir,
                    RainRates = MexicoCity,
                }
            );

            var way = design.Directions[0];
            v.Check(
                new(Budget(way))
                {
                    ["distanceKm"] = design.DistanceKm,
                    ["azimuthAtADeg"] = design.A.AzimuthDeg,
                    ["azimuthAtBDeg"] = design.B.AzimuthDeg,
                    ["verticalAngleAtADeg"] = design.A.VerticalAngleDeg,
                    ["verticalAngleAtBDeg"] = design.B.VerticalAngleDeg,
                    ["pathInclinationMrad"] = design.Legs[0].InclinationMrad,
                },
                "lineLossDb"
            );
            var printedPercent = Rain.PercentOf(rain["printedRainRateMmH"], MexicoCity).Percent;
            rain.Check(
                new()
                {
                    ["rainRateAtMarginMmH"] = way.Clean.Rain[0].RainRateAtMarginMmPerH,
                    ["outageAtMarginSPerYear"] = way.Clean.Rain[0].SPerYear,
                    ["attenuationAtPrintedRateDb"] = Rain.CraneDb(
                        RainCoefficients.Ccir(rain["frequencyGHz"], polarization),
                        rain["printedRainRateMmH"],
                        rain["distanceKm"]
                    ),
                    ["outageAtPrintedRateSPerYear"] = printedPercent * 315_360,
                    ["availabilityAtPrintedRatePercent"] = 100 - printedPercent,
                }
            );

            Station End(string site) =>
                new()
                {
                    LatitudeDeg = v[$"{site}.latitudeDeg"],
                    LongitudeDeg = v[$"{site}.longitudeDeg"],
                    GroundElevationM = v[$"{site}.groundElevationM"],
                    AntennaHeightM = v[$"{site}.antennaHeightM"],
                    LineLossDb =
                        lineDb + new[] { "connector", "miscellaneous", "branching", "filter" }.Sum(part => v[$"eachEnd.{part}LossDb"]),
                    Antenna = new() { GainDbi = v["eachEnd.antennaGainDbi"] },
                    Receiver = new() { ThresholdDbm = v["rxThresholdDbm"] },
                };
        }
    }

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

    [Fact]
    public void The_examples_of_interference_criteria_are_reproduced() =>
        Assert.All(Vector.In("interference-criteria.json"), v => v.Check(CriteriaExample(v), "hopMtbfH"));

    private static DesignSettings Settings(Vector v) =>
        new()
        {
            GasModel = GasModel.Ccir,
            DispersiveFadeMarginDb = v["dispersiveFadeMarginDb"],
            DispersiveOccurrenceFactor = v["dispersiveOccurrenceFactor"],
        };

    private static Figures Budget(DesignedDirection way) =>
        new()
        {
            ["freeSpaceLossDb"] = way.FreeSpaceLossDb,
            ["gasLossDb"] = way.GasLossDb,
            ["netPathLossDb"] = way.NetPathLossDb,
            ["eirpDbm"] = way.EirpDbm,
            ["receivedLevelDbm"] = way.ReceivedLevelDbm,
            ["thermalFadeMarginDb"] = way.FadeMarginDb,
            ["effectiveFadeMarginDb"] = way.Clean.EffectiveFadeMarginDb,
        };

    /// <summary>Along the equator, where a degree of the ellipsoid is 111.3195 km.</summary>
    private static Link Hop(double km, double ghz, double powerDbm, double gainDbi, double lossDb, Receiver? receiver = null)
    {
        var end = new Station
        {
            LatitudeDeg = 0,
            LongitudeDeg = 0,
            LineLossDb = lossDb,
            Antenna = new() { GainDbi = gainDbi },
            Receiver = receiver,
        };
        return Make.Link("H", end with { TxFrequencyMHz = 1000 * ghz, TxPowerDbm = powerDbm }, end with { LongitudeDeg = km / 111.319491 });
    }

    private static DesignedDirection Way(Link link, DesignSettings? settings = null) =>
        DesignTests.Design(link, NoTerrain.Instance, settings).Directions[0];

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

    private static double LimitDbm(double thresholdDbm, double ratioDb) =>
        new FreeSpaceMethod(new()).SingleEntryLimitDbm(
            Network.Of(new()).HopOf(Hop(1, 7, 0, 0, 0, new() { ThresholdDbm = thresholdDbm, ThresholdToInterferenceDb = ratioDb })).B
        );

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
            "rain-percentage-from-margin" when RainScaling.Older.PercentOver(v["marginDb"], v["attenuation001Db"]) is var (percent, _) =>
                new() { ["log10Percent"] = Math.Log10(percent), ["outagePercent"] = percent },
            "rain-scaling-ratios" => new[] { 1, 0.1, 0.01, 0.001 }.ToDictionary(
                percent => $"ratioAt{percent}".Replace('.', 'p'),
                object? (percent) => RainScaling.Older.RatioAt(percent)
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

    private static Figures CriteriaExample(Vector v) =>
        v.Name switch
        {
            "permissible-interference-4psk" => new()
            {
                ["maxInterferenceDbm"] = LimitDbm(v["thresholdDbm"], v["ratioFor1DbDegradationDb"]),
            },
            "noise-plus-interference-downlink" => new() { ["cniDb"] = LinkBudget.EffectiveMarginDb(v["cnDb"], v["ciDb"], 1) },
            "free-space-loss-40ghz" => new() { ["lossDb"] = FreeSpacePath.LossDb(v["distanceKm"], 1000 * v["frequencyGhz"]) },
            "overshoot-free-space-loss" => new()
            {
                ["lossesDb"] = new[] { 0, 1 }.Select(index => FreeSpacePath.LossDb(v[$"distancesKm.{index}"], 1000 * v["frequencyGhz"])),
            },
            ['r', ..] => new()
            {
                ["requiredDiscriminationDb"] = new[] { 0, 1, 2 }.Select(index =>
                    Math.Max(0, new Budget { RejectionDb = v[$"selectivityDb.{index}"] }.LevelDbm + v[$"ciMinDb.{index}"])
                ),
            },
            "overshoot-co-polar" or "overshoot-cross-polar" => Overshoot(v, v.Name is "overshoot-co-polar"),
            "dual-polarisation-same-hop" when new Budget { TxPowerDbm = v["carrierDbm"], CouplingDb = -v["xpdDb"] } is var other => new()
            {
                ["interferenceUnfadedDbm"] = other.LevelDbm,
                ["interferenceFadedDbm"] = (other with { PathLossDb = v["fadeDb"] }).LevelDbm,
                ["ciUnfadedDb"] = v["carrierDbm"] - other.LevelDbm,
                ["ciFadedDb"] = v["carrierDbm"] - v["fadeDb"] - (other with { PathLossDb = v["fadeDb"] }).LevelDbm,
            },
            ['n', ..] => Node(v),
            "annual-outage-99.9-percent"
                when Way(
                    Hop(0.01, 0.9, 30, 40, 0),
                    new() { TerminalMtbfH = 2 * v["availabilityPercent"], MttrH = 100 - v["availabilityPercent"] }
                )
                    is var way => new() { ["outageS"] = way.Clean.OutageSPerYear },
            "equipment-availability-unprotected-hop" => new()
            {
                ["availabilityPercent"] = 100 - LinkBudget.EquipmentOutagePercent(v["terminalMtbfH"], v["mttrH"]),
            },
            _ => throw new InvalidOperationException($"{v.Name} is not reproduced."),
        };

    private static Figures Overshoot(Vector v, bool isCoPolar)
    {
        var gains = new PatternGains(
            Down("rxCo"),
            isCoPolar ? null : Down("rxCross"),
            Down("txCo"),
            isCoPolar ? null : Down("txCross"),
            isCoPolar
        );
        var (carrierDbm, levelDbm) = (LevelDbm("wanted", 0), LevelDbm("interferer", new FreeSpaceMethod(new()).CouplingDb(gains)));
        return new()
        {
            ["carrierDbm"] = carrierDbm,
            ["carrierFadedDbm"] = carrierDbm - v["fadeDb"],
            ["interferenceDbm"] = levelDbm,
            ["txCoRxCrossDbm"] = LevelDbm("interferer", gains.InterfererCoDb + gains.VictimCrossDb),
            ["txCrossRxCoDbm"] = LevelDbm("interferer", gains.InterfererCrossDb + gains.VictimCoDb),
            ["ciUnfadedDb"] = carrierDbm - levelDbm,
            ["ciFadedDb"] = carrierDbm - v["fadeDb"] - levelDbm,
            ["acceptable"] = levelDbm <= LimitDbm(carrierDbm - v["fadeDb"], v["ciMinDb"]),
        };

        double Down(string curve) => -v[$"interferer.{curve}DiscriminationDb"];

        double LevelDbm(string who, double? couplingDb) =>
            new Budget
            {
                TxPowerDbm = v[$"{who}.txPowerDbm"],
                TxLineLossDb = v[$"{who}.feederLossDb"],
                TxGainDbi = v[$"{who}.txGainDbi"],
                RxGainDbi = v["rxGainDbi"],
                PathLossDb = v[$"{who}.pathLossDb"],
                CouplingDb = couplingDb ?? 0,
            }.LevelDbm;
    }

    /// <summary>X and Z send to Y from opposite sides. The classic method counts no filter, as the examples do not.</summary>
    private static Figures Node(Vector v)
    {
        var report = Analyses.AllCases(
            new()
            {
                Links = [Arm('X', -20), Arm('Z', 20)],
                Patterns = [Make.Dish, Pattern('X'), Pattern('Z')],
                Rules = Make.Classic,
            }
        );
        var (intoX, intoZ) = (report.Case("X/b", "Z/a").LevelDbm, report.Case("Z/b", "X/a").LevelDbm);
        var (fadedX, fadedZ) = (v["carrierXDbm"] - v["fadeMarginDb"] - intoX, v["carrierZDbm"] - v["fadeMarginDb"] - intoZ);
        return new()
        {
            ["interferenceIntoXReceiverDbm"] = intoX,
            ["interferenceIntoZReceiverDbm"] = intoZ,
            ["ciFadedXDb"] = fadedX,
            ["ciFadedZDb"] = fadedZ,
            ["reuseAllowed"] = Math.Min(fadedX, fadedZ) >= v["ciMinDb"],
        };

        Pattern Pattern(char site) =>
            new()
            {
                Id = $"{site}",
                Curves = new() { Co = [new(0, 0), new(90, -v[$"frontToBackFacing{site}Db"])] },
            };

        Link Arm(char site, double eastKm) =>
            Make.Link(
                $"{site}",
                Make.Station(0, eastKm, 6000) with
                {
                    TxPowerDbm = v[$"carrier{site}Dbm"] - 80 + Make.FreeSpaceDb(20, 6000),
                },
                Make.Station(0, 0, null, $"{site}")
            );
    }

    private static Dictionary<string, object?> WorstMonth(Vector v)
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

    private static Dictionary<string, object?> Tsb10F(Vector v)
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
