using Aiem.Cli.Serving;
using Aiem.Cli.Serving.Postgres;

namespace Aiem.SystemTests.Harness;

/// <summary>Each service as a program of its own, on a real PostgreSQL and a real RabbitMQ.</summary>
public sealed class SeparateProcesses : Deployment
{
    private static readonly Dictionary<string, string> ProgramsByService = new()
    {
        ["registry"] = "Aiem.LinkRegistry",
        ["catalog"] = "Aiem.PatternCatalog",
        ["engine"] = "Aiem.InterferenceEngine",
        ["planner"] = "Aiem.Planner",
        ["gateway"] = "Aiem.Gateway",
    };

    private readonly Dictionary<string, Child> running = [];
    private readonly Dictionary<string, Uri> addresses;
    private readonly int postgresPort = Child.FreePort();
    private readonly DataFolder data;
    private EmbeddedPostgres? postgres;
    private string connectionString = "";

    public SeparateProcesses()
    {
        addresses = ProgramsByService.Keys.ToDictionary(
            name => name,
            name => name is "gateway" ? Address : new($"http://127.0.0.1:{Child.FreePort()}")
        );
        data = DataFolder.Lock(Scratch.PathOf("data"));
        Rabbit = new(Scratch.PathOf("rabbit"));
    }

    public RabbitNode Rabbit { get; }

    public string ServiceSecret { get; } = DataFolder.NewSecret();

    public override string Key { get; } = DataFolder.NewSecret();

    public override string ConnectionString => connectionString;

    public Uri AddressOf(string service) => addresses[service];

    public override async ValueTask InitializeAsync()
    {
        await Task.WhenAll(StartPostgresAsync(), Rabbit.StartAsync());
        await RestartAsync();
    }

    public async Task StartPostgresAsync()
    {
        postgres = await EmbeddedPostgres.StartAsync(data, postgresPort, default);
        connectionString = postgres.ConnectionString;
    }

    public async Task StopPostgresAsync()
    {
        await (postgres?.DisposeAsync() ?? default);
        postgres = null;
    }

    public override Task KillAsync() => Task.WhenAll(running.Keys.ToList().Select(KillAsync));

    public Task KillAsync(string service) => running[service].SignalAsync("KILL");

    public override async Task RestartAsync()
    {
        foreach (var (service, program) in ProgramsByService.Where(pair => running.GetValueOrDefault(pair.Key) is not { HasExited: false }))
        {
            await (running.GetValueOrDefault(service)?.DisposeAsync() ?? default);
            running[service] = new Child(["dotnet", Programs.PathOf(program)], EnvironmentOf(service));
        }

        await WaitUntilReadyAsync(running.Values);
    }

    public Dictionary<string, string> EnvironmentOf(string service) =>
        new(addresses.Select(pair => KeyValuePair.Create($"Aiem__Services__{pair.Key}", $"{pair.Value}")))
        {
            ["ASPNETCORE_URLS"] = $"{addresses[service]}",
            ["Aiem__Postgres"] = ConnectionString,
            ["Aiem__RabbitMq"] = $"{Rabbit.Address}",
            ["Aiem__ServiceSecret"] = ServiceSecret,
            ["Aiem__AdminKey"] = Key,
            // Only the registry gives up early, so that a test can see a read time out.
            ["Aiem__LongestWaitSeconds"] = service is "registry" ? "1" : "",
        };

    protected override async Task StopAsync()
    {
        await Task.WhenAll(running.Values.Select(process => process.DisposeAsync().AsTask()));
        await Rabbit.DisposeAsync();
        await StopPostgresAsync();
        data.Dispose();
    }
}
