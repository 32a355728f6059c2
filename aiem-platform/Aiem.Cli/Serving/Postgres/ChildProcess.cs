using System.ComponentModel;
using System.Diagnostics;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.Cli.Serving.Postgres;

/// <summary>Runs PostgreSQL's programs, and the system's tools that prepare for them.</summary>
internal static class ChildProcess
{
    public static Process Start(string workingFolder, string[] command, bool captureOutput)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = workingFolder,
            RedirectStandardInput = true,
            RedirectStandardOutput = captureOutput,
            RedirectStandardError = captureOutput,
        };

        // The user's own PostgreSQL settings and locale must not steer this one.
        var inherited = start.Environment.Keys.Where(IsPostgresOrLocaleVariable).ToArray();
        foreach (var name in inherited)
        {
            start.Environment.Remove(name);
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new StartupException(
                $"The embedded PostgreSQL needs to run {command[0]} in {workingFolder}, and cannot; use --postgres instead.",
                error
            );
        }
    }

    public static async Task<(int ExitCode, string Output)> RunAsync(string workingFolder, string[] command)
    {
        using var process = Start(workingFolder, command, captureOutput: true);
        var output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return (process.ExitCode, string.Concat(output).Trim());
    }

    private static bool IsPostgresOrLocaleVariable(string name) =>
        name.StartsWith("PG", StringComparison.Ordinal) || name.StartsWith("LC_", StringComparison.Ordinal) || name is "LANG" or "LANGUAGE";
}
