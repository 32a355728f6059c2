using Aiem.SystemTests.Harness;

[assembly: AssemblyFixture(typeof(CheapStarts))]

// With more at once each server lives longer, and the polling and the steady writes that last as long cost more than is gained.
[assembly: CollectionBehavior(MaxParallelThreads = 2)]

namespace Aiem.SystemTests.Harness;

/// <summary>
/// The tests start a hundred servers that live for seconds. Each would spend most of its processor time on creating a database, and on optimizing
/// code that it hardly runs. The benchmarks, which are no tests, do both.
/// </summary>
public sealed class CheapStarts : IDisposable
{
    private static Lazy<Task<OneProcess>>? template;

    public CheapStarts()
    {
        Environment.SetEnvironmentVariable("DOTNET_TC_CallCountThreshold", "0x2000");
        Environment.SetEnvironmentVariable("DOTNET_TC_CallCountingDelayMs", "100");
        Environment.SetEnvironmentVariable("DOTNET_EnableWriteXorExecute", "0");
        template = new(async () =>
        {
            var first = new OneProcess { StartsFromNothing = true };
            await first.RestartAsync();
            await first.Server!.SignalAsync("TERM");

            // A killed process loses nothing that the system has in its cache.
            await File.AppendAllTextAsync(Path.Combine(first.DataFolder, "pg", "postgresql.auto.conf"), "fsync = off\n");
            return first;
        });
    }

    public static bool AreOn => template is not null;

    /// <summary>Gives a new data folder the database of a server that has only been started and stopped.</summary>
    public static async Task SeedAsync(string dataFolder)
    {
        if (template is not null && !Directory.Exists(Path.Combine(dataFolder, "pg")))
        {
            var source = (await template.Value).DataFolder;
            Directory.CreateDirectory(dataFolder);
            (await Child.RunAsync(["cp", "-a", $"{source}/pg", $"{source}/pg.password", $"{source}/admin.key", dataFolder])).Expect(0);
        }
    }

    public void Dispose() =>
        (template is { IsValueCreated: true, Value.IsCompletedSuccessfully: true } ? template.Value.Result : null)?.Scratch.Dispose();
}
