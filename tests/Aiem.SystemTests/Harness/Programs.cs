using System.Diagnostics;
using System.Text.Json;

namespace Aiem.SystemTests.Harness;

/// <summary>The programs as users run them: as the launcher builds them.</summary>
public static class Programs
{
    public static string Launcher { get; } = Build();

    /// <summary>The aiem command. Most tests go round the launcher, which would search the checkout for changes at every call.</summary>
    public static string[] Command => CheapStarts.AreOn ? ["dotnet", PathOf("aiem.dll")] : [Launcher];

    public static string PathOf(string file) => Path.Combine(Path.GetDirectoryName(Launcher)!, "artifacts", "aiem", file);

    public static Task<Finished> AiemAsync(params string[] arguments) => Child.RunAsync([.. Command, .. arguments]);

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
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException("./aiem does not build.");
        }

        return launcher;
    }
}
