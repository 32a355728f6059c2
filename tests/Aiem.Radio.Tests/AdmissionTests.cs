using Aiem.Radio.Networks;
using Aiem.Radio.WhatIf;

namespace Aiem.Radio.Tests;

public class AdmissionTests
{
    public static MatrixTheoryData<AnalysisMethod, int> Registers { get; } =
        new([AnalysisMethod.Classic, AnalysisMethod.FreeSpace], [1, 2, 3, 4]);

    [Theory]
    [MemberData(nameof(Registers))]
    [InlineData(AnalysisMethod.P452, 1)]
    [InlineData(AnalysisMethod.P452, 2)]
    [InlineData(AnalysisMethod.P452, 3)]
    public void Its_verdict_is_that_of_a_trial(AnalysisMethod method, int seed)
    {
        var network = Network.Of(new RandomRegister(seed, method, linkCount: 40).Study, Hills.Rolling);

        Assert.All(network.Hops, hop =>
        {
            var admission = new StandingNetwork(network, [hop.Link.Id]);
            var (assessment, report) = (
                admission.Assess([hop.Link], new()),
                new WhatIfStudy(admission.Standing, [hop.Link], []).Run(admission.Receivers, new())
            );

            Assert.Equal(report.CausesHarm, assessment.CausesHarm);
            Assert.Equal(report.NotEvaluated, assessment.NotEvaluated);
        });
    }

    [Theory]
    [MemberData(nameof(Registers))]
    public void A_case_is_its_path_less_its_tuning(AnalysisMethod method, int seed)
    {
        var network = Network.Of(new RandomRegister(seed, method, linkCount: 40).Study, Hills.Rolling);
        foreach (var victim in network.Hops.SelectMany(hop => hop.Receivers))
        {
            foreach (var interferer in network.Hops.SelectMany(hop => hop.Transmitters))
            {
                var distanceKm = victim.DistanceKmTo(interferer);
                var kind = network.Method.KindOf(victim, interferer, distanceKm);
                var marginDb =
                    network.Method.Tune(victim, interferer, kind)?.AllowedDbm
                    - network.Method.PathLevelDbm(victim, interferer, kind, distanceKm, new(victim, interferer));

                var expectedDb = network.Method.Judge(victim, interferer)?.MarginDb
                    ?? (network.Method.IsUnknown(victim, interferer) ? double.NaN : double.PositiveInfinity);
                Assert.Equal(expectedDb, marginDb ?? double.PositiveInfinity, 1e-9);
            }
        }
    }
}
