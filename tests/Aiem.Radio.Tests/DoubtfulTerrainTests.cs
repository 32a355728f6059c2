using Aiem.Radio.Analysis;
using Aiem.Radio.Design;
using Aiem.Radio.Networks;
using Aiem.Radio.WhatIf;

namespace Aiem.Radio.Tests;

/// <summary>Ways in which terrain, or the want of it, could make harm look harmless.</summary>
public class DoubtfulTerrainTests
{
    /// <summary>Two co-channel links from one mast over the ridge. Whatever it takes from one, it takes from the other.</summary>
    private static readonly Link[] Twins = [Across("V"), Across("I")];

    [Theory]
    [InlineData(0, 23_000)]
    [InlineData(900, 6000)]
    public void Gases_and_hills_earn_a_shared_path_nothing(double ridgeM, double txMHz)
    {
        var study = Ridge.Study with { Links = [.. Twins.Select(link => link with { A = link.A with { TxFrequencyMHz = txMHz } })] };

        var report = Analyzer.Analyze(study, new() { AllCases = true }, new Hills(Ridge.Of(ridgeM), spacingM: 100));

        // The C/I is 0 dB, against the 30 that is needed.
        var found = report.Case("V/b", "I/a");
        Assert.Equal((CaseKind.SharedPath, true), (found.Kind, found.Harmful));
        Assert.Equal(-30, found.MarginDb, 0.05);
    }

    [Fact]
    public void A_hop_that_is_drowned_on_its_own_path_fails_its_design()
    {
        var design = HopDesigner.Design(
            Network.Of(new() { Links = Twins }, new Hills(Ridge.Of(0), spacingM: 100)),
            [Twins[0]],
            new(),
            TestContext.Current.CancellationToken
        )[0];

        Assert.Contains("V/b is 30.0 dB short of its C/I against I/a, which shares its path.", design.Failures);
    }

    [Theory]
    [InlineData(120, false, false)]
    [InlineData(140, true, false)]
    [InlineData(330, true, true)]
    public void A_filed_elevation_far_from_the_terrain_gets_a_finding_and_then_no_verdict(double filedM, bool hasFinding, bool isUnknown)
    {
        var study = Ridge.Study with
        {
            Links = [Ridge.Interferer, Ridge.Victim with { B = Ridge.Victim.B with { GroundElevationM = filedM } }],
        };

        var report = Analyzer.Analyze(study, terrain: new Hills(Ridge.Of(0), spacingM: 100));

        Assert.Equal(
            (hasFinding, isUnknown),
            (report.Findings.Any(finding => finding.Kind is "doubtfulElevation"), report.NotEvaluated.Count > 0)
        );
    }

    [Fact]
    public void Bounds_over_missing_terrain_buy_a_newcomer_no_tolerance()
    {
        // The one without a height is unknown, and its bound is clear. Together they make a sum that is over its limit for sure.
        var unknown = Ridge.Hop("U", 0) is var hop ? hop with { A = hop.A with { TxPowerDbm = -45, AntennaHeightM = null } } : hop;
        var network = Network.Of(
            Ridge.Study with
            {
                Links = [Ridge.Victim, Ridge.Interferer with { A = Ridge.Interferer.A with { TxPowerDbm = -28 } }, unknown],
            },
            new Hills(Ridge.Of(0), spacingM: 100)
        );
        var victim = network.FindEnd("V/b")!;
        var cases = network.CasesOf(victim).ToDictionary(found => found.Interferer.Name);

        Assert.Equal(PathModel.Bound, cases["U/a"].Path!.Model);
        Assert.Equal(
            1,
            new StandingSums(network).RoomMw(new(victim, default), 0) / (0.023293 * Math.Pow(10, cases["I/a"].LevelDbm / 10)),
            1e-4
        );
        Assert.Contains(HopDesigner.Design(network, [Ridge.Victim], new(), TestContext.Current.CancellationToken)[0].Warnings, warning =>
            warning is "The degradation at V/b is an upper bound, since U/a has no antenna height."
        );
    }

    private static Link Across(string id) =>
        Ridge.Hop(id, 10) is var hop ? hop with { B = hop.B with { LongitudeDeg = 70 / Make.KmPerDeg } } : hop;
}
