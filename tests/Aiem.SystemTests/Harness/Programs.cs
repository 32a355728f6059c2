using System.Diagnostics;
using System.Text.Json;

namespace Aiem.SystemTests.Harness;

/// <summary>The programs as users run them: through the launcher, and as it builds them.</summary>
public static class Programs
{
    public static string Launcher { get; } = Build();

    public static string PathOf(string file) => Path.Combine(Path.GetDirectoryName(Launcher)!, "artifacts", "aiem", file);

    public static Task<Finished> AiemAsync(params string[] arguments) => Child.RunAsync([Launcher, .. arguments]);

    public static async Task<Report> AnalyzeAsync(Study study, params string[] options)
    {
        using var scratch = new ScratchFolder();
        var run = await AiemAsync(["analyze", scratch.WriteJson("study.json", study), "--format", "json", .. options]);
        Assert.True(run.ExitCode is 0 or 1 or 3, run.Error);
        return JsonSerializer.Deserialize<Report>(run.Output, AiemJson.Options)!;
    }

    /// <summary>Runs it once, so that no test sees or waits for a build.</summary>
    private static string Build()
    {
        var launcher = Repository.PathOf("aiem");
        using var process = Process.Start(new ProcessStartInfo(launcher, "--version") { RedirectStandardOutput = true })!;
        process.WaitForExit();
        return process.ExitCode == 0 ? launcher : throw new InvalidOperationException("./aiem does not build.");
    }
}
