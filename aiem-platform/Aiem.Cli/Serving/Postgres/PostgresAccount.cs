using Aiem.ServiceDefaults.Settings;

namespace Aiem.Cli.Serving.Postgres;

/// <summary>The user that PostgreSQL runs as. It refuses to be root, so root hands it to another.</summary>
internal sealed class PostgresAccount
{
    private const string Nobody = "65534:65534";

    // As user:group, or null for the present user.
    private readonly string? owner;

    private PostgresAccount(string? owner) => this.owner = owner;

    /// <summary>The words that go before a command to run it as this user.</summary>
    public string[] Prefix =>
        owner?.Split(':') is [var user, var group]
            ? ["setpriv", $"--reuid={user}", $"--regid={group}", "--clear-groups", "--no-new-privs"]
            : [];

    /// <summary>The present user or, for root, whoever owns the cluster already, or else nobody.</summary>
    public static async Task<PostgresAccount> ForAsync(string cluster)
    {
        if (!Environment.IsPrivilegedProcess)
        {
            return new(null);
        }

        var (exitCode, found) = await ChildProcess.RunAsync("/", ["stat", "-L", "-c", "%u:%g", cluster]);
        return new(exitCode == 0 && !found.StartsWith("0:", StringComparison.Ordinal) ? found : Nobody);
    }

    public Task<(int ExitCode, string Output)> RunAsUserAsync(string workingFolder, params string[] command) =>
        ChildProcess.RunAsync(workingFolder, [.. Prefix, .. command]);

    /// <summary>Makes a file or folder this user's alone.</summary>
    public async Task TakeOwnershipAsync(string path)
    {
        await ChildProcess.RunAsync("/", ["chmod", "u+rwX,go-rwx", path]);
        if (owner is null)
        {
            return;
        }

        var (exitCode, cause) = await ChildProcess.RunAsync("/", ["chown", "-R", owner, path]);
        if (exitCode != 0)
        {
            throw new StartupException($"PostgreSQL cannot run as root, and its files cannot be handed to another user: {cause}.");
        }
    }
}
