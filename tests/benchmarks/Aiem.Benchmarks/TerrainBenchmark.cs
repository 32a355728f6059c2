using System.Diagnostics;
using System.Text.Json;
using Aiem.Radio.Propagation.P452;
using Aiem.Radio.Terrain;
using Aiem.Terrain;
using static Aiem.Benchmarks.Measure;

namespace Aiem.Benchmarks;

internal static class TerrainBenchmark
{
    private const int Links = 5000;

    public static async Task RunAsync()
    {
        var (itu, tiles) = (Repository.Shared("data/itu/p452-18"), Repository.Shared("data/terrain"));
        foreach (var name in new[] { "mixed_109km", "rburg_rural_with_clutter", "tropo_7001" })
        {
            LossRequest[] requests =
            [
                .. ItuCases.Of(itu ?? throw new InvalidOperationException(Repository.SharedIsAbsent), name).Select(found => found.Request),
            ];
            var calculator = new LossCalculator();
            Print(
                $"P.452, a path of {requests[0].Profile.Count:N0} points, on one thread",
                $"{Median(Enumerable.Range(0, 9).Select(_ => Microseconds(calculator, requests))):F1} µs"
            );
        }

        using var scratch = new ScratchFolder();
        await using var child = new Child([
            Programs.Launcher,
            "analyze",
            scratch.WriteJson("study.json", AroundTheBay(TerrainFolder.Open(tiles))),
            "--terrain",
            tiles!,
            "--output",
            scratch.PathOf("report.json"),
        ]);
        var finishing = child.FinishAsync(Patience);
        var peakGb = PeakGbAsync(() => [child.Id], finishing);
        var seconds = await SecondsAsync(() => finishing);
        var summary = JsonSerializer
            .Deserialize<Report>(await File.ReadAllBytesAsync(scratch.PathOf("report.json")), AiemJson.Options)!
            .Summary;
        Print($"{Links:N0} links around the Bay, under p452", $"{seconds:F1} s, {await peakGb:F2} GB");
        Print(
            "  what it found",
            $"{summary.Cases:N0} cases, {summary.HarmfulCases:N0} harmful, {summary.InterferedReceivers:N0} interfered, {summary.NotEvaluated} not evaluated"
        );
    }

    /// <summary>From the request to the whole result, with nothing kept from one to the next but the air's spectral lines.</summary>
    private static double Microseconds(LossCalculator calculator, LossRequest[] requests)
    {
        var (clock, count) = (Stopwatch.StartNew(), 0);
        while (clock.ElapsedMilliseconds < 200)
        {
            calculator.Compute(requests[count++ % requests.Length]);
        }

        return clock.Elapsed.TotalMicroseconds / count;
    }

    /// <summary>Each tower is on the highest of a few spots of land, as real ones are, which leaves many in sight of each other.</summary>
    private static Study AroundTheBay(TerrainFolder terrain)
    {
        var (random, cutter) = (new Random(452), new ProfileCutter(terrain, null, 0));
        var spots = Enumerable
            .InfiniteSequence(0, 1)
            .Select(_ => (Latitude: 37.02 + 0.95 * random.NextDouble(), Longitude: -122.98 + 1.96 * random.NextDouble()))
            .Where(spot => HeightOf(spot) > 0);
        var study = NationalRegister.Among([.. spots.Chunk(2).Select(pair => pair.MaxBy(HeightOf)).Take(Links / 2)], Links);
        return study with
        {
            Links =
            [
                .. study.Links.Select(link =>
                    link with
                    {
                        A = link.A with { GroundElevationM = null },
                        B = link.B with { GroundElevationM = null },
                    }
                ),
            ],
            Rules = new() { Method = AnalysisMethod.P452 },
        };

        double? HeightOf((double Latitude, double Longitude) spot) => cutter.GroundAt(spot.Latitude, spot.Longitude).HeightM;
    }
}
