using Aiem.Radio.Networks;

namespace Aiem.Radio.Tests;

public class PathAndTuningTests
{
    public static MatrixTheoryData<AnalysisMethod, int> Registers { get; } =
        new([AnalysisMethod.Classic, AnalysisMethod.FreeSpace], [1, 2, 3, 4]);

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
