using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Tests;

/// <summary>What the rest of the product takes for granted of a method. A new value of <see cref="AnalysisMethod"/> is tested without being named here.</summary>
public class EveryMethodTests
{
    public static TheoryData<int, AnalysisMethod> Registers { get; } = Analyses.Seeds(4);

    public static TheoryData<AnalysisMethod> Methods { get; } = [.. Enum.GetValues<AnalysisMethod>()];

    /// <summary>The planner searches and proves with these two parts alone.</summary>
    [Theory]
    [MemberData(nameof(Registers))]
    public void A_case_is_its_path_less_its_tuning_or_else_is_bounded_by_them(int seed, AnalysisMethod name)
    {
        var network = NetworkOf(seed, name);
        var method = network.Method;
        foreach (var (victim, interferer) in PairsOf(network))
        {
            var distanceKm = victim.DistanceKmTo(interferer);
            var kind = method.KindOf(victim, interferer, distanceKm);
            var pathDbm = method.PathLevelDbm(victim, interferer, kind, distanceKm, new(victim, interferer));
            var marginDb = method.Tune(victim, interferer, kind)?.AllowedDbm - pathDbm ?? double.PositiveInfinity;

            var found = method.Judge(victim, interferer);
            var expectedDb = found?.MarginDb ?? (method.IsUnknown(victim, interferer) ? double.NaN : double.PositiveInfinity);
            if (method.ScreensByBounds && found is not null)
            {
                Assert.InRange(marginDb, double.NegativeInfinity, expectedDb + 1e-9);
            }
            else
            {
                Assert.Equal(expectedDb, marginDb, 1e-9);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_case_that_cannot_be_computed_has_one_of_its_links_listed_as_not_evaluated(AnalysisMethod name)
    {
        var unknownCount = 0;
        for (var seed = 1; seed <= 4; seed++)
        {
            var network = NetworkOf(seed, name);
            var listed = Analyzer.Analyze(network).NotEvaluated.Select(item => item.Subject).ToHashSet();

            var unknown = PairsOf(network).Where(pair => network.Method.IsUnknown(pair.Victim, pair.Interferer)).ToList();

            Assert.All(unknown, pair => Assert.True(listed.Overlaps([pair.Victim.Link.Id, pair.Interferer.Link.Id]), $"{pair}"));
            unknownCount += unknown.Count;
        }

        Assert.NotEqual(0, unknownCount);
    }

    [Theory]
    [MemberData(nameof(Registers))]
    public void The_terms_of_an_explanation_add_up_to_the_level_and_the_limit(int seed, AnalysisMethod name)
    {
        var network = NetworkOf(seed, name);

        var cases = network.Hops.Take(8).SelectMany(hop => hop.Receivers).SelectMany(network.CasesOf).ToList();

        Assert.NotEmpty(cases);
        Assert.All(cases, found =>
        {
            Assert.Equal(found.WorseTest.LevelDbm, network.Method.LevelTerms(found).Sum(term => term.ValueDb), 1e-9);
            Assert.Equal(found.WorseTest.LimitDbm, network.Method.LimitTerms(found).Sum(term => term.ValueDb), 1e-9);
        });
    }

    private static Network NetworkOf(int seed, AnalysisMethod name) =>
        Network.Of(new RandomRegister(seed, name, linkCount: 40).Study, Hills.Rolling);

    private static IEnumerable<(Terminal Victim, Terminal Interferer)> PairsOf(Network network) =>
        from victim in network.Hops.SelectMany(hop => hop.Receivers)
        from interferer in network.Hops.SelectMany(hop => hop.Transmitters)
        select (victim, interferer);
}
