using System.CommandLine;
using Aiem.Benchmarks;
using Aiem.Input.Json;
using Aiem.SystemTests.Faults;

Option<int> links = new("--links") { DefaultValueFactory = _ => 100_000, Recursive = true };
Argument<string> file = new("FILE");
Command analysis = new("analysis", "The kernel, and the analyze command.");
Command platform = new("platform", "Importing, posting and restarting.");
Command licensing = new("licensing", "Grants, the past, export, audit and restore.");
Command dashboard = new("dashboard", "The first screen, and panning the map.");
Option<int> count = new("--count") { DefaultValueFactory = _ => 50 };
Option<int> seed = new("--seed") { DefaultValueFactory = _ => 1 };
Command faults = new("faults", "Breaks the distributed platform under steady writes, and checks that nothing is lost.") { count, seed };
Option<int> seconds = new("--seconds") { DefaultValueFactory = _ => 300 };
Command load = new("load", "100 writes a second and 200 live subscribers, with one partition and with two.") { seconds };
Command generate = new("generate", "Writes the register as a study.") { file };
Command planner = new("planner", "The plan command, on a crowded band and in the national register.");
Command terrain = new("terrain", "One path of P.452, and 5,000 links on the San Francisco Bay tiles. It needs ../shared.");
Command antennas = new("antennas", "Importing 2,500 pattern files, and comparing 28 antennas.");
Argument<string> folder = new("FOLDER");
Option<double> timeLimit = new("--time-limit") { HelpName = "SECONDS", DefaultValueFactory = _ => 60 };
Option<string> solution = new("--output") { HelpName = "FILE" };
Command calma = new("calma", "Solves one instance of the CALMA project.") { folder, timeLimit, solution };
RootCommand all = new("Measures AIEM on a generated national register.")
{
    links,
    analysis,
    platform,
    licensing,
    dashboard,
    faults,
    load,
    planner,
    terrain,
    antennas,
    calma,
    generate,
};

analysis.SetAction((parsed, _) => AnalysisBenchmark.RunAsync(parsed.GetValue(links)));
platform.SetAction((parsed, _) => PlatformBenchmark.RunAsync(parsed.GetValue(links)));
licensing.SetAction((parsed, _) => LicensingBenchmark.RunAsync(parsed.GetValue(links)));
dashboard.SetAction((parsed, _) => DashboardBenchmark.RunAsync(parsed.GetValue(links)));
load.SetAction(async (parsed, _) => await LoadBenchmark.RunAsync(parsed.GetValue(links), parsed.GetValue(seconds)) ? 0 : 1);
faults.SetAction(
    async (parsed, _) =>
    {
        var report = await FaultRun.RunAsync(parsed.GetValue(count), parsed.GetValue(seed), Console.WriteLine);
        Console.WriteLine(string.Join('\n', report.Failures.Append($"{report}")));
        return report.Passed ? 0 : 1;
    }
);
planner.SetAction((parsed, _) => PlannerBenchmark.RunAsync(parsed.GetValue(links)));
terrain.SetAction((_, _) => TerrainBenchmark.RunAsync());
antennas.SetAction((_, _) => AntennaBenchmark.RunAsync());
calma.SetAction(parsed => CalmaBenchmark.Run(parsed.GetRequiredValue(folder), parsed.GetValue(timeLimit), parsed.GetValue(solution)));
generate.SetAction(parsed =>
{
    using var output = File.Create(parsed.GetRequiredValue(file));
    JsonOutput.Write(NationalRegister.Generate(parsed.GetValue(links)), output);
});
all.SetAction(
    async (parsed, _) =>
    {
        await AnalysisBenchmark.RunAsync(parsed.GetValue(links));
        await PlatformBenchmark.RunAsync(parsed.GetValue(links));
    }
);

// The default handler would end without a word on a timeout.
return await all.Parse(args).InvokeAsync(new() { EnableDefaultExceptionHandler = false });
