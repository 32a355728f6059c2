using Aiem.Radio.Explanations;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Tests;

public class ExplainerTests
{
    public static TheoryData<int, AnalysisMethod> Seeds { get; } = Analyses.Seeds(4);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_terms_of_every_kind_of_case_add_up_to_its_level_and_its_limit(int seed, AnalysisMethod method)
    {
        var network = Network.Of(new RandomRegister(seed, method, 30).Study, Hills.Rolling);

        var cases = network
            .Hops.SelectMany(hop => hop.Receivers)
            .SelectMany(victim => Explainer.Explain(network, victim, allCases: true).Cases)
            .ToList();

        Assert.Equal(
            method is AnalysisMethod.Classic ? 2 : 3,
            cases.Select(explained => explained.Case.Kind).Union(method is AnalysisMethod.Classic ? [] : [CaseKind.SharedPath]).Count()
        );
        Assert.All(cases, explained =>
        {
            Assert.Equal(explained.Case.LevelDbm, explained.Level.Sum(term => term.ValueDb), 0.005);
            Assert.Equal(explained.Case.LimitDbm, explained.Limit.Sum(term => term.ValueDb), 0.003);
        });
    }

    [Fact]
    public void Each_term_is_the_one_that_an_engineer_would_write()
    {
        var interferer = Make.Link("I", Make.Station(0, -90, 6014) with { LineLossDb = 2 }, Make.Station(10, -90, null));
        var network = Network.Of(Make.Study(null, Make.Eastward("V", 0), interferer));

        var explained = Assert.Single(Explainer.Explain(network, network.FindEnd("V/b")!, allCases: false).Cases);

        Assert.Equal([30, -2, 40, 40, 0, -60, 0, -148.03, -3.89], explained.Level.Select(term => Math.Round(term.ValueDb, 2)));
        Assert.Equal([-174, 74.47, 5, -5.87], explained.Limit.Select(term => Math.Round(term.ValueDb, 2)));
        Assert.Equal("90.000° off an azimuth of 0.000°, dish", explained.Level[5].Basis);
    }
}
