using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;

namespace Aiem.SystemTests.Harness;

/// <summary>A process that a test started, with all that it has printed.</summary>
public sealed class Child : IAsyncDisposable
{
    private static int lastPort = Random.Shared.Next(10_000, 30_000);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();
    private readonly Task drained;

    public Child(IReadOnlyList<string> command, IReadOnlyDictionary<string, string>? environment = null, string? folder = null)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder ?? Path.GetTempPath(),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        // A developer's own server must never be the one that a test talks to.
        start.Environment.Remove("AIEM_SERVER");
        start.Environment.Remove("AIEM_KEY");
        foreach (var name in start.Environment.Keys.Where(name => name.Split('_')[0] is "Aiem" or "OTEL").ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["XDG_DATA_HOME"] = "/nonexistent";
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        drained = Task.WhenAll(DrainAsync(process.StandardOutput, output), DrainAsync(process.StandardError, error));
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Output => Snapshot(output);

    public string Error => Snapshot(error);

    /// <summary>One that the system does not hand out by itself, so that nothing takes it while its server is down for a restart.</summary>
    public static int FreePort()
    {
        while (true)
        {
            using var probe = new TcpListener(IPAddress.Loopback, Interlocked.Increment(ref lastPort));
            try
            {
                probe.Start();
                return ((IPEndPoint)probe.LocalEndpoint).Port;
            }
            catch (SocketException)
            {
                // It is in use.
            }
        }
    }

    public static async Task<Finished> RunAsync(
        IReadOnlyList<string> command,
        IReadOnlyDictionary<string, string>? environment = null,
        string? folder = null
    )
    {
        await using var child = new Child(command, environment, folder);
        return await child.FinishAsync();
    }

    public Task WaitForAsync(string text) => Wait.UntilAsync(() => Task.FromResult(HasPrinted(text)), () => $"'{text}' from {this}");

    public async Task<Finished> FinishAsync(TimeSpan? longest = null)
    {
        await process.WaitForExitAsync().WaitAsync(longest ?? Wait.Longest);
        await drained.WaitAsync(Wait.Longest);

        return new(process.ExitCode, Output, Error);
    }

    /// <param name="signal">Such as TERM or KILL.</param>
    public async Task<Finished> SignalAsync(string signal)
    {
        await SendAsync(signal);
        return await FinishAsync();
    }

    /// <summary>For a signal that does not end it.</summary>
    public Task SendAsync(string signal) => RunAsync(["sh", "-c", $"kill -{signal} {Id}"]);

    public async ValueTask DisposeAsync()
    {
        if (!HasExited)
        {
            await SignalAsync("TERM");
        }

        process.Dispose();
    }

    public override string ToString() => $"{string.Join(' ', process.StartInfo.ArgumentList)}\n{Output}\n{Error}";

    private bool HasPrinted(string text)
    {
        // Noted first, or its last words could arrive between the two checks.
        var hasEnded = HasExited && drained.IsCompleted;
        if ((Output + Error).Contains(text))
        {
            return true;
        }

        if (hasEnded)
        {
            throw new InvalidOperationException($"It ended first: {this}");
        }

        return false;
    }

    private static string Snapshot(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    /// <summary>On a thread of its own, since reading a pipe blocks.</summary>
    private static Task DrainAsync(StreamReader pipe, StringBuilder text) =>
        Task.Factory.StartNew(
            () =>
            {
                var chunk = new char[4096];
                while (pipe.Read(chunk) is > 0 and var length)
                {
                    lock (text)
                    {
                        text.Append(chunk, 0, length);
                    }
                }
            },
            TaskCreationOptions.LongRunning
        );
}

public sealed record Finished(int ExitCode, string Output, string Error)
{
    /// <summary>Standard error without the progress lines, since whether a command lasts long enough for one depends on the machine.</summary>
    public string Messages => Regex.Replace(Error, @"(?m)^[\w ]+…( \d+%)? \(\d+ s\)\n", "");

    public Finished Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Expected exit code {exitCode}, but got {ExitCode}.\n{Output}\n{Error}");
        return this;
    }

    /// <summary>Checks for exit code 2, no results, and a single line, which it returns.</summary>
    public string OneSentence()
    {
        Assert.Empty(Expect(2).Output);
        return Assert.Single(Messages.TrimEnd().Split('\n'));
    }
}
