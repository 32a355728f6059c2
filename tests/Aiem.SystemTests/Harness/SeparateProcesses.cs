using System.Text.RegularExpressions;
using Aiem.Cli.LocalResources;
using Aiem.Cli.Serving.Postgres;
using Npgsql;

namespace Aiem.SystemTests.Harness;

/// <summary>
/// Each service as a program of its own, on a real PostgreSQL and a real RabbitMQ. They get the very variables that the deployment's files give,
/// with secrets filled in and with each host and port turned into one on loopback.
/// </summary>
public class SeparateProcesses : Deployment
{
    private readonly Dictionary<string, Replica[]> replicas = [];
    private readonly Dictionary<string, int> ports = [];
    private readonly List<Balancer> balancers = [];
    private readonly int postgresPort = Child.FreePort();
    private readonly DataFolder data;
    private EmbeddedPostgres? postgres;
    private NpgsqlConnectionStringBuilder database = new();

    public SeparateProcesses()
    {
        data = DataFolder.Lock(Scratch.PathOf("data"));
        Rabbit = new(Scratch.PathOf("rabbit"));
    }

    public Workload[] Workloads { get; init; } = Manifests.Compose();

    /// <summary>Tracing makes every start and every call dearer, so a test that is about something else turns it off.</summary>
    public bool IsTraced { get; init; } = true;

    /// <summary>Further variables for a service, by its name.</summary>
    public virtual Dictionary<string, string> ExtrasOf(string service) => [];

    public RabbitNode Rabbit { get; }

    public OtlpCollector Collector { get; } = new();

    public string ServiceSecret { get; } = DataFolder.NewSecret();

    public override string Key { get; } = DataFolder.NewSecret();

    public override string ConnectionString => database.ConnectionString;

    public IEnumerable<(string Service, Child Process)> Running =>
        replicas.SelectMany(
            service => service.Value.Select(replica => replica.Process).OfType<Child>(),
            (service, process) => (service.Key, process)
        );

    public Uri AddressOf(string service) => new($"http://127.0.0.1:{ports[service]}");

    public override async ValueTask InitializeAsync()
    {
        foreach (var (name, _, count, _) in Workloads)
        {
            ports[name] = name is "gateway" ? Address.Port : Child.FreePort();
            replicas[name] = [.. Enumerable.Range(0, count).Select(_ => new Replica(count == 1 ? ports[name] : Child.FreePort()))];
            balancers.AddRange(count == 1 ? [] : [new(ports[name], [.. replicas[name].Select(replica => replica.Port)])]);
        }

        await Task.WhenAll(StartPostgresAsync(), Rabbit.StartAsync(), Collector.StartAsync());
        await using (var server = NpgsqlDataSource.Create(postgres!.ConnectionString))
        {
            await server
                .CreateCommand($"create database {database.Database} template {(StartsFromNothing ? "template0" : "postgres")}")
                .ExecuteNonQueryAsync();
        }

        await RestartAsync();
    }

    public async Task StartPostgresAsync()
    {
        await CheapStarts.SeedAsync(data.Root);
        postgres = await EmbeddedPostgres.StartAsync(data, postgresPort, default);
        database = new(postgres.ConnectionString) { Database = "aiem" };
    }

    public async Task StopPostgresAsync()
    {
        await (postgres?.DisposeAsync() ?? default);
        postgres = null;
    }

    public override Task KillAsync() => Task.WhenAll(Running.Select(running => running.Process.SignalAsync("KILL")));

    public Task KillAsync(string service, int replica = 0) => replicas[service][replica].Process!.SignalAsync("KILL");

    public override async Task RestartAsync()
    {
        foreach (var workload in Workloads)
        {
            foreach (var replica in replicas[workload.Name].Where(replica => replica.Process is not { HasExited: false }))
            {
                await (replica.Process?.DisposeAsync() ?? default);
                replica.Process = new(["dotnet", Programs.PathOf(workload.Program)], EnvironmentOf(workload.Name, replica.Port));
            }
        }

        foreach (var replica in replicas.Values.SelectMany(service => service))
        {
            await WaitUntilReadyAsync(new($"http://127.0.0.1:{replica.Port}"), Running.Select(running => running.Process));
        }
    }

    public Dictionary<string, string> EnvironmentOf(string service, int port)
    {
        var given = Workloads
            .Single(workload => workload.Name == service)
            .Environment.Select(variable =>
                KeyValuePair.Create(
                    variable.Key,
                    Regex
                        .Replace(variable.Value, @"http://([\w+-]+):8080", host =>
                            $"http://127.0.0.1:{(host.Groups[1].Value is "+" ? port : ports[host.Groups[1].Value])}"
                        )
                        .Replace("Host=postgres;Port=5432", $"Host=127.0.0.1;Port={postgresPort}")
                        .Replace("@rabbitmq:5672", $"@127.0.0.1:{Rabbit.Address.Port}")
                        .Replace("http://jaeger:4318", Collector.Address)
                        .Replace("{POSTGRES_PASSWORD}", database.Password)
                        .Replace("{RABBITMQ_PASSWORD}", Rabbit.Password)
                        .Replace("{SERVICE_SECRET}", ServiceSecret)
                        .Replace("{ADMIN_KEY}", Key)
                )
            );
        var environment = ExtrasOf(service).UnionBy(given, variable => variable.Key).ToDictionary();

        if (!IsTraced)
        {
            environment.Remove("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT");
        }

        // A host that is new in the files must not be looked up or called.
        Assert.All(environment.Values, value => Assert.DoesNotMatch(@"(://|Host=)(?!([^/]*@)?127\.0\.0\.1[:;])", value));
        return environment;
    }

    protected override async Task StopAsync()
    {
        await Task.WhenAll(Running.Select(running => running.Process.DisposeAsync().AsTask()));
        foreach (var balancer in balancers)
        {
            balancer.Dispose();
        }

        await Collector.DisposeAsync();
        await Rabbit.DisposeAsync();
        await StopPostgresAsync();
        data.Dispose();
    }

    private sealed record Replica(int Port)
    {
        public Child? Process { get; set; }
    }
}
