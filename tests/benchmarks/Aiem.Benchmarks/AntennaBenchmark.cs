using System.Text.Json;
using Aiem.Formats.Patterns;
using static Aiem.Benchmarks.Measure;

namespace Aiem.Benchmarks;

internal static class AntennaBenchmark
{
    private const int Files = 2500;

    private static readonly PatternFormat[] Formats =
    [
        PatternFormat.Adf,
        PatternFormat.Nsm,
        PatternFormat.Msi,
        PatternFormat.Ant,
        PatternFormat.Csv,
    ];

    public static async Task RunAsync()
    {
        await using var platform = await Deployment.StartAsync(separateProcesses: false);
        var folder = Directory.CreateDirectory(platform.Scratch.PathOf("library")).FullName;
        var random = new Random(9);
        for (var number = 0; number < Files; number++)
        {
            var format = Formats[number % Formats.Length];
            using var file = File.Create($"{folder}/dish-{number}.{format.ToString().ToLowerInvariant()}");
            PatternFiles.Write([Measured(number, random)], format, file);
        }

        var megabytes = new DirectoryInfo(folder).EnumerateFiles().Sum(file => file.Length) / 1e6;
        Print(
            $"Reading {Files:N0} pattern files, {megabytes:F0} MB",
            $"{await SecondsAsync(async () => (await Programs.AiemAsync("antenna", "show", folder)).Expect(0)):F1} s"
        );
        Print(
            "  importing them, until the engine has them",
            $"{await SecondsAsync(() => platform.RunLongAsync("import", "--patterns", folder)):F1} s"
        );
        Print("  in the catalog", $"{(await platform.Api.ListAsync<CatalogEntry>("antennas")).Count:N0}");
        Print("  searching it", $"{1000 * await SecondsAsync(() => platform.Api.GetAsync("antennas?q=d2499")):F0} ms");

        var results = platform.Scratch.PathOf("efficiency.json");
        var seconds = await SecondsAsync(async () => (await Programs.AiemAsync("antenna", "compare", "--output", results)).Expect(0));
        var report = JsonSerializer.Deserialize<EfficiencyReport>(await File.ReadAllBytesAsync(results), AiemJson.Options)!;
        Print(
            $"Comparing {report.Antennas.Count} antennas, {report.Scenario.Runs} runs of {report.Scenario.Attempts:N0} attempts",
            $"{seconds:F1} s"
        );
    }

    /// <summary>A point at every degree of both planes, as most real files have.</summary>
    private static Pattern Measured(int number, Random random) =>
        new()
        {
            Id = $"dish-{number}",
            Maker = "Example",
            Model = $"D-{number}",
            LowMHz = 5925,
            HighMHz = 7125,
            GainDbi = 30 + number % 15,
            Curves = new() { Co = Cut(0, random) },
            Elevation = new() { Co = Cut(-180, random) },
        };

    private static CurvePoint[] Cut(int fromDeg, Random random) =>
        [
            .. Enumerable
                .Range(fromDeg, 361)
                .Select(angleDeg => new CurvePoint(
                    angleDeg,
                    angleDeg % 360 == 0
                        ? 0
                        : Math.Round(
                            -20 * Math.Log10(3 * Math.Abs(Math.IEEERemainder(angleDeg, 360)))
                                - (angleDeg % 180 == 0 ? 0 : 8 * random.NextDouble()),
                            2
                        )
                )),
        ];
}
