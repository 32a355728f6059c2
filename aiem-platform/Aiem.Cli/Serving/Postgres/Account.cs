using System.ComponentModel;
using System.Diagnostics;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.Cli.Serving.Postgres;

/// <summary>The user that PostgreSQL runs as. It refuses to be root, so root hands it to another.</summary>
internal sealed class Account
{
    private const string Nobody = "65534:65534";

    private readonly string? owner;

    private Account(string? owner) => this.owner = owner;

    /// <summary>The words that go before a command to run it as this user.</summary>
    public string[] Prefix =>
        owner?.Split(':') is [var user, var group]
            ? ["setpriv", $"--reuid={user}", $"--regid={group}", "--clear-groups", "--no-new-privs"]
            : [];

    /// <summary>The present user or, for root, whoever owns the cluster already, or else nobody.</summary>
    public static async Task<Account> ForAsync(string cluster)
    {
        if (!Environment.IsPrivilegedProcess)
        {
            return new(null);
        }

        var (exitCode, found) = await RunAsync("/", ["stat", "-L", "-c", "%u:%g", cluster]);
        return new(exitCode == 0 && !found.StartsWith("0:", StringComparison.Ordinal) ? found : Nobody);
    }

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
        foreach (
            var name in start
                .Environment.Keys.Where(name => name is ['P', 'G', ..] or ['L', 'C', '_', ..] or "LANG" or "LANGUAGE")
                .ToArray()
        )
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

    public Task<(int ExitCode, string Output)> RunAsUserAsync(string workingFolder, params string[] command) =>
        RunAsync(workingFolder, [.. Prefix, .. command]);

    /// <summary>Makes a file or folder this user's alone.</summary>
    public async Task TakeAsync(string path)
    {
        await RunAsync("/", ["chmod", "u+rwX,go-rwx", path]);
        if (owner is not null && await RunAsync("/", ["chown", "-R", owner, path]) is (not 0, var cause))
        {
            throw new StartupException($"PostgreSQL cannot run as root, and its files cannot be handed to another user: {cause}.");
        }
    }
}
