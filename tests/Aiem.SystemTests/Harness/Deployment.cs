using System.Net;

namespace Aiem.SystemTests.Harness;

/// <summary>A whole platform on loopback, for a test to use, crash and restart.</summary>
public abstract class Deployment : IAsyncLifetime
{
    private Api? api;

    public ScratchFolder Scratch { get; } = new();

    public Uri Address { get; } = new($"http://127.0.0.1:{Child.FreePort()}");

    /// <summary>Whether it creates its schemas itself, where it would get them from <see cref="CheapStarts"/>.</summary>
    public bool StartsFromNothing { get; init; }

    public abstract string Key { get; }

    public abstract string ConnectionString { get; }

    public Api Api => api ??= new(Address, Key);

    public static async Task<Deployment> StartAsync(bool separateProcesses)
    {
        Deployment deployment = separateProcesses ? new SeparateProcesses { IsTraced = false } : new OneProcess();
        try
        {
            await deployment.InitializeAsync();
            return deployment;
        }
        catch
        {
            await deployment.DisposeAsync();
            throw;
        }
    }

    /// <summary>A client with a new key of its own.</summary>
    public async Task<Api> AsAsync(string role, string? licensee = null, string? name = null) => new(Address, (
                await Api.PostAsync(
                    "keys",
                    new
                    {
                        name = name ?? role,
                        role,
                        licensee,
                    }
                )
            ).Expect(201).As<KeyDescription>().Key);

    public Task<Finished> AiemAsync(params string[] arguments) =>
        Programs.AiemAsync([.. arguments, "--server", $"{Address}", "--key", Key]);

    public virtual async ValueTask InitializeAsync() => await RestartAsync();

    /// <summary>Ends every service with kill -9.</summary>
    public abstract Task KillAsync();

    /// <summary>Starts whatever is not running, and waits until the platform is ready.</summary>
    public abstract Task RestartAsync();

    public async ValueTask DisposeAsync()
    {
        api?.Dispose();
        await StopAsync();
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected abstract Task StopAsync();

    protected static Task WaitUntilReadyAsync(Uri address, IEnumerable<Child> processes) =>
        Wait.UntilAsync(
            async () =>
            {
                Assert.All(processes, process => Assert.False(process.HasExited, $"{process}"));
                try
                {
                    using var stranger = new Api(address, key: null);
                    return (await stranger.GetAsync("/health/ready")).Status is HttpStatusCode.OK;
                }
                catch (HttpRequestException)
                {
                    return false;
                }
            },
            () => $"readiness of {string.Join('\n', processes)}"
        );
}

/// <summary><c>aiem serve</c>.</summary>
public class OneProcess : Deployment
{
    public Child? Server { get; private set; }

    public string DataFolder => Scratch.PathOf("data");

    public string[] Arguments { get; init; } = [];

    public Dictionary<string, string> Environment { get; } = [];

    public override string Key => File.ReadAllText(Path.Combine(DataFolder, "admin.key"));

    public override string ConnectionString =>
        $"Host=127.0.0.1;Port={PidFile[3]};Database=postgres;Username=aiem;Password={File.ReadAllText(Path.Combine(DataFolder, "pg.password"))}";

    public int PostgresId => int.Parse(PidFile[0]);

    private string[] PidFile => File.ReadAllLines(Path.Combine(DataFolder, "pg", "postmaster.pid"));

    public override Task KillAsync() => Server!.SignalAsync("KILL");

    public override async Task RestartAsync()
    {
        await StopAsync();
        if (!StartsFromNothing && !Arguments.Contains("--postgres"))
        {
            await CheapStarts.SeedAsync(DataFolder);
        }

        Server = new Child([.. Programs.Command, "serve", "--port", $"{Address.Port}", "--data", DataFolder, .. Arguments], Environment);
        await WaitUntilReadyAsync(Address, [Server]);
    }

    protected override async Task StopAsync()
    {
        await (Server?.DisposeAsync() ?? default);
        Server = null;
    }
}
