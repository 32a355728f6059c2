using Aiem.Radio.Analysis;
using Aiem.Radio.Networks;
using static Aiem.Testing.Make;

namespace Aiem.Radio.Tests;

/// <summary>The tuned kernel must give the scalar reference's report, byte for byte.</summary>
public class KernelTests
{
    public static MatrixTheoryData<int, double> Networks { get; } = new(Enumerable.Range(1, 8), [0.1, 1.5, 5]);

    [Theory]
    [MemberData(nameof(Networks))]
    public void On_random_networks_it_equals_the_reference(int seed, double spreadDeg) =>
        AssertEqualsReference(new RandomRegister(seed, AnalysisMethod.FreeSpace, 400, spreadDeg).Study);

    [Theory]
    [InlineData(20_000, 20_000, 5)]
    [InlineData(30, 2000, 120)]
    [InlineData(300, 100, 0)]
    public void Under_unusual_rules_it_equals_the_reference(double distanceKm, double mainBeamDistanceKm, double mainBeamDeg) =>
        AssertEqualsReference(
            new RandomRegister(3, AnalysisMethod.FreeSpace, 250, spreadDeg: 9).Study with
            {
                Rules = new()
                {
                    FreeSpace = new()
                    {
                        DistanceKm = distanceKm,
                        MainBeamDistanceKm = mainBeamDistanceKm,
                        MainBeamDeg = mainBeamDeg,
                        SameTowerDistanceM = 900,
                    },
                },
            }
        );

    [Theory]
    [InlineData(null, 12)]
    [InlineData(null, 40)]
    [InlineData(null, 54)]
    [InlineData(null, 70)]
    [InlineData("stepped", 40)]
    public void On_every_edge_and_step_it_equals_the_reference(string? pattern, double gainDbi)
    {
        var stepped = new Pattern
        {
            Id = "stepped",
            Curves = new() { Co = [new(0, 0), new(0.01, -30), new(5, -30), new(5, -60), new(48, -40), new(48, -70), new(360, -5)] },
        };
        var centre = Station(0, 0, null, pattern).With(antenna => antenna with { GainDbi = gainDbi });
        var around =
            from distanceKm in new[] { 0.03, 1, 200, 400 }
            from angleDeg in new[] { 0, 0.005, 0.2, 1.5, 5, 48, 180, 312, 355 }
            from nudge in new[] { -1e-9, 0, 1e-9, 1e-5 }
            select (DistanceKm: distanceKm * (1 + nudge), AngleDeg: angleDeg + 10 * nudge);

        AssertEqualsReference(
            new()
            {
                Links =
                [
                    Link("V", Station(10, 0, 6000, pattern), centre),
                    .. around.Select(
                        (place, index) =>
                            Link(
                                $"I{index}",
                                At(place.DistanceKm, place.AngleDeg, 6000),
                                At(place.DistanceKm + 7, place.AngleDeg + index % 3, null),
                                (Polarization)(index % 2)
                            )
                    ),
                ],
                Patterns = [stepped],
            }
        );

        // So far from 0°N 0°E along a great circle that leaves it on this bearing.
        Station At(double distanceKm, double bearingDeg, double? txMHz)
        {
            var ((sinArc, cosArc), (east, north)) = (double.SinCos(distanceKm / 6371), double.SinCosPi(bearingDeg / 180));
            return centre with
            {
                LatitudeDeg = 180 * double.AsinPi(sinArc * north),
                LongitudeDeg = 180 * double.Atan2Pi(sinArc * east, cosArc),
                TxFrequencyMHz = txMHz,
                TxPowerDbm = txMHz is null ? null : -40 + 20 * Math.Log10(distanceKm),
            };
        }
    }

    [Fact]
    public void A_crowd_of_equal_interferers_is_summed_to_the_last_digit()
    {
        // No case stands out, so the verdict rests on the estimates, and some receivers' digits on the fallback.
        var crowd = Enumerable
            .Range(0, 600)
            .Select(index => Link($"L{index}", Station(index * 0.3, 0, 6000, null), Station(index * 0.3 + 0.11, 60, null, null)));

        AssertEqualsReference(new() { Links = [.. crowd.Select(link => link with { A = link.A with { TxPowerDbm = -35.85 } })] });
    }

    [Fact]
    public void The_number_of_threads_changes_no_byte()
    {
        var network = Network.Of(new RandomRegister(5, AnalysisMethod.FreeSpace, 2500, spreadDeg: 4).Study);

        Assert.Equal(Json(Analyzer.Analyze(network, new() { Threads = 1 })), Json(Analyzer.Analyze(network, new() { Threads = 7 })));
    }

    private static void AssertEqualsReference(Study study)
    {
        var reference = Analyzer.Analyze(study, new() { UseReference = true });

        Assert.NotEqual(0, reference.Summary.InterferedReceivers);
        Assert.Equal(Json(reference), Json(Analyzer.Analyze(study)));
    }
}
