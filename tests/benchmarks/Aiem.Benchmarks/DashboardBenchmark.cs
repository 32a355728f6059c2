namespace Aiem.Benchmarks;

internal static class DashboardBenchmark
{
    public static async Task RunAsync(int links)
    {
        await using var platform = new OneProcess();
        await platform.RestartAsync();
        await platform.RunLongAsync("import", platform.Scratch.WriteJson("study.json", NationalRegister.Generate(links)));

        await using var browser = new Child(
            ["node", Repository.PathOf("services/dashboard/tools/benchmark.js")],
            new Dictionary<string, string> { ["AIEM_SERVER"] = $"{platform.Address}", ["AIEM_KEY"] = platform.Key }
        );
        Console.Write((await browser.FinishAsync(Measure.Patience)).Expect(0).Output);
    }
}
