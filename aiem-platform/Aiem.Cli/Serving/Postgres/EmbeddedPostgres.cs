using System.Diagnostics;
using Aiem.Cli.LocalResources;
using Aiem.EventStore.Setup;
using Aiem.ServiceDefaults.Settings;
using Npgsql;

namespace Aiem.Cli.Serving.Postgres;

/// <summary>A real PostgreSQL in the data folder, on loopback, that lives exactly as long as this process.</summary>
internal sealed class EmbeddedPostgres : IAsyncDisposable
{
    private const string User = "aiem";
    private const string LogFile = "server.log";
    private const string PasswordFile = "pg.password";
    private const int MaxAttempts = 5;

    // PostgreSQL's user may be unable to walk down to the cluster by its real path, as under /root. It can always stay where it started.
    private const string Here = "/proc/self/cwd";

    // Runs the server, and asks it for a fast shutdown when standard input closes, which the kernel does even after kill -9.
    private const string Watcher = $"""
        exec 3<&0 >>{LogFile} 2>&1
        "$@" 3<&- &
        server=$!
        (read -r _ <&3; kill -INT $server) &
        watcher=$!
        wait $server
        status=$?
        kill $watcher 2>/dev/null
        exit $status
        """;

    private static readonly string[] Settings =
    [
        "listen_addresses=127.0.0.1",
        "unix_socket_directories=",
        "jit=off",
        "io_method=sync",
        "max_wal_size=2GB",
        "log_checkpoints=off",
        "max_logical_replication_workers=0",
        // Shared memory in files of the cluster's own, since a container's /dev/shm is small.
        "dynamic_shared_memory_type=mmap",
    ];

    private readonly string cluster;
    private readonly PostgresAccount account;
    private readonly PostgresBinaries binaries;
    private Process? server;

    private EmbeddedPostgres(string cluster, PostgresAccount account, PostgresBinaries binaries)
    {
        this.cluster = cluster;
        this.account = account;
        this.binaries = binaries;
    }

    public string ConnectionString { get; private set; } = "";

    /// <param name="port">A free one if null.</param>
    public static async Task<EmbeddedPostgres> StartAsync(DataFolder data, int? port, CancellationToken cancel)
    {
        var cluster = data.PathOf("pg");
        var account = await PostgresAccount.ForAsync(cluster);
        var binaries = await PostgresBinaries.UnpackAsync(data, account, cancel);
        var postgres = new EmbeddedPostgres(cluster, account, binaries);
        try
        {
            if (Directory.Exists(cluster) && !File.Exists(data.PathOf(PasswordFile)))
            {
                throw new StartupException(
                    $"{data.PathOf(PasswordFile)} is missing, and the database beside it cannot be opened without it."
                );
            }

            var password = data.Secret(PasswordFile);
            if (Directory.Exists(cluster))
            {
                await account.TakeOwnershipAsync(cluster);
            }
            else
            {
                await postgres.CreateClusterAsync(password);
            }

            await postgres.RunAsync(password, port, cancel);
            return postgres;
        }
        catch
        {
            await postgres.DisposeAsync();
            throw;
        }
    }

    /// <summary>Waits until cancelled, and throws if PostgreSQL ends first.</summary>
    public async Task WatchAsync(CancellationToken cancel)
    {
        await server!.WaitForExitAsync(cancel);
        throw new StartupException($"The embedded PostgreSQL has stopped, so the server stops too; see {Path.Combine(cluster, LogFile)}.");
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        binaries.Dispose();
    }

    /// <summary>Made under another name and then renamed, so that a half-made cluster is never taken for the register.</summary>
    private async Task CreateClusterAsync(string password)
    {
        var draft = cluster + ".new";
        var passwordCopy = Path.Combine(binaries.Root, "password");
        if (Directory.Exists(draft))
        {
            Directory.Delete(draft, recursive: true);
        }

        Directory.CreateDirectory(draft);
        DataFolder.WritePrivate(passwordCopy, password);
        await Task.WhenAll(account.TakeOwnershipAsync(draft), account.TakeOwnershipAsync(passwordCopy));
        var (exitCode, output) = await account.RunAsUserAsync(
            draft,
            binaries.PathOf("initdb"),
            "-D",
            Here,
            "-U",
            User,
            "-A",
            "scram-sha-256",
            $"--pwfile={passwordCopy}",
            "-E",
            "UTF8",
            "--locale=C"
        );
        File.Delete(passwordCopy);
        if (exitCode != 0)
        {
            throw new StartupException($"The embedded PostgreSQL could not create its database: {CauseIn(output.Split('\n'))}");
        }

        Directory.Move(draft, cluster);
    }

    /// <summary>Tried more than once: another program may take the port first, or a killed server's helpers may not have ended yet.</summary>
    private async Task RunAsync(string password, int? fixedPort, CancellationToken cancel)
    {
        for (var attempt = 1; ; attempt++)
        {
            await StopOrphanAsync();
            var port = fixedPort ?? FreePort();
            ConnectionString = new NpgsqlConnectionStringBuilder
            {
                Host = "127.0.0.1",
                Port = port,
                Username = User,
                Password = password,
                Database = "postgres",
                SslMode = SslMode.Disable,
            }.ConnectionString;

            // In a session of its own, or Ctrl+C would stop it before the services that are using it.
            string[] command =
            [
                binaries.PathOf("postgres"),
                "-D",
                Here,
                "-p",
                $"{port}",
                .. Settings.SelectMany(setting => new[] { "-c", setting }),
            ];
            server = ChildProcess.Start(
                cluster,
                ["setsid", .. account.Prefix, "sh", "-c", Watcher, "sh", .. command],
                captureOutput: false
            );
            if (await WaitUntilAcceptingAsync(server, cancel))
            {
                return;
            }

            await StopAsync();
            if (attempt == MaxAttempts)
            {
                var log = Path.Combine(cluster, LogFile);
                string[] lastLines = File.Exists(log) ? [.. File.ReadLines(log).TakeLast(10)] : [];
                throw new StartupException($"The embedded PostgreSQL did not start: {CauseIn(lastLines)}");
            }

            await Task.Delay(TimeSpan.FromMilliseconds(200 * attempt), cancel);
        }
    }

    /// <returns>False if it ends first.</returns>
    private async Task<bool> WaitUntilAcceptingAsync(Process started, CancellationToken cancel)
    {
        var address = new NpgsqlConnectionStringBuilder(ConnectionString) { Pooling = false };
        while (!started.HasExited)
        {
            try
            {
                await using var connection = new NpgsqlConnection(address.ConnectionString);
                await connection.OpenAsync(cancel);
                return true;
            }
            catch (NpgsqlException error)
            {
                if (!error.IsTransient)
                {
                    throw PostgresAddress.Unusable(address, error);
                }

                await Task.Delay(TimeSpan.FromMilliseconds(25), cancel);
            }
        }

        return false;
    }

    /// <summary>The data folder's lock is ours, so a server that still works in this cluster is an orphan.</summary>
    private async Task StopOrphanAsync()
    {
        var pidFile = Path.Combine(cluster, "postmaster.pid");
        if (await NamesProcessInClusterAsync(pidFile))
        {
            // Whether or not this works, the file is now that server's to remove.
            await account.RunAsUserAsync(cluster, binaries.PathOf("pg_ctl"), "stop", "-D", Here, "-m", "fast", "-w");
            return;
        }

        // The id may belong to some other process by now, and PostgreSQL would then refuse to start.
        File.Delete(pidFile);
    }

    private async Task<bool> NamesProcessInClusterAsync(string pidFile)
    {
        var firstLine = await ChildProcess.RunAsync(cluster, ["head", "-n", "1", pidFile]);
        if (firstLine.ExitCode != 0 || !int.TryParse(firstLine.Output, out var processId))
        {
            return false;
        }

        var sameFolder = await account.RunAsUserAsync(cluster, "test", $"/proc/{processId}/cwd", "-ef", ".");
        return sameFolder.ExitCode == 0;
    }

    private async Task StopAsync()
    {
        if (server is not null)
        {
            server.StandardInput.Close();
            await server.WaitForExitAsync();
            server.Dispose();
            server = null;
        }
    }

    private static int FreePort()
    {
        using var probe = ReservedPort.OnLoopback();
        return probe.Address.Port;
    }

    private static string CauseIn(string[] lines) =>
        lines.LastOrDefault(line => line.Contains("FATAL", StringComparison.Ordinal) || line.Contains("error", StringComparison.Ordinal))
        ?? lines.LastOrDefault()
        ?? "it gave no reason.";
}
