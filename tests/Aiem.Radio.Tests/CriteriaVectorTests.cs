using Aiem.Radio.Design;
using Aiem.Radio.Methods;
using Aiem.Radio.Propagation;
using static Aiem.Radio.Tests.ExampleHops;
using Figures = System.Collections.Generic.Dictionary<string, object?>;

namespace Aiem.Radio.Tests;

/// <summary>The examples of Barrientos and Chávez (UNAM, 2005).</summary>
public class CriteriaVectorTests
{
    [Fact]
    public void The_examples_of_interference_criteria_are_reproduced() =>
        Assert.All(Vector.In("interference-criteria.json"), v => v.Check(CriteriaExample(v), "hopMtbfH"));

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
}
