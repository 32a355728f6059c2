using System.CommandLine;
using System.Net;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Client;
using Aiem.Cli.Serving.Postgres;
using Aiem.Cli.Terminal;
using Aiem.EventStore.Setup;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.Cli.Serving;

internal sealed class ServeCommand : Command
{
    public const int DefaultPort = 5080;

    private readonly Option<int> port = new("--port")
    {
        HelpName = "N",
        Description = "0 picks a free one.",
        DefaultValueFactory = _ => DefaultPort,
    };
    private readonly Option<string> host = new("--host")
    {
        HelpName = "IP",
        Description = "The address to listen on.",
        DefaultValueFactory = _ => "127.0.0.1",
    };
    private readonly Option<string> data = new("--data")
    {
        HelpName = "FOLDER",
        Description = "Where the register is kept. By default aiem/register, or aiem/demo, in the user's data folder.",
    };
    private readonly Option<bool> demo = new("--demo") { Description = "Load the Montevideo network, if the register is empty." };
    private readonly Option<string> postgres = new("--postgres")
    {
        HelpName = "CONNECTION",
        Description = "Use this PostgreSQL, and start none.",
    };
    private readonly Option<string> rabbitMq = new("--rabbitmq")
    {
        HelpName = "URI",
        Description = "Use this RabbitMQ, in place of the bus in memory.",
    };

    private readonly TerrainOption terrain;

    public ServeCommand()
        : base("serve", "Runs the whole platform in one process, until Ctrl+C.")
    {
        foreach (var option in new Option[] { port, host, data, demo, postgres, rabbitMq })
        {
            Add(option);
        }

        terrain = new(this);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        using var signals = new StopSignals();
        try
        {
            await ServeAsync(parsed, signals.Token);
        }
        catch (Exception) when (signals.Token.IsCancellationRequested)
        {
            // Asked to stop, perhaps in the middle of starting. Whatever had started has been stopped.
        }

        return ExitCode.Clean;
    }

    private async Task ServeAsync(ParseResult parsed, CancellationToken stop)
    {
        var endPoint = EndPointOf(parsed);
        var external = ExternalPostgres(parsed);
        var broker = Broker(parsed);
        var terrainFolder = terrain.PathIn(parsed);
        using var folder = DataFolder.Lock(
            parsed.GetValue(data) is { Length: > 0 } given ? given
            : parsed.GetValue(demo) ? DataFolder.DemoDefault
            : DataFolder.RegisterDefault
        );
        using var listener = new Listener(endPoint);
        var adminKey = folder.AdminKey();
        folder.Announce(listener.Address);

        await using var embedded = external is null ? await EmbeddedPostgres.StartAsync(folder, port: null, stop) : null;
        await using var platform = new Platform(listener, external ?? embedded!.ConnectionString, broker, adminKey, terrainFolder);
        await platform.StartAsync(stop);
        using var client = new AiemClient(listener.Address, adminKey);
        if (parsed.GetValue(demo))
        {
            await Demo.LoadAsync(client, stop);
        }

        await platform.BecomeReadyAsync(stop);
        Console.WriteLine($"AIEM is ready at {listener.Address.ToString().TrimEnd('/')}");
        Notices.Say($"The administrator's key is in {folder.AdminKeyPath}. Ctrl+C stops the server.");
        if (parsed.GetValue(demo) && !Console.IsErrorRedirected)
        {
            // Only the demo's key, and only to a terminal, since no secret may reach a log.
            Notices.Say($"To open the dashboard signed in: {listener.Address}#key={adminKey}");
        }
        await (embedded?.WatchAsync(stop) ?? Task.Delay(Timeout.Infinite, stop));
    }

    private IPEndPoint EndPointOf(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(host);
        var number = parsed.GetRequiredValue(port);
        var address =
            name is "localhost" ? IPAddress.Loopback
            : IPAddress.TryParse(name, out var given) ? given
            : throw new CommandException($"--host {name} is not an IP address, such as 127.0.0.1 or 0.0.0.0.");
        if (number is >= IPEndPoint.MinPort and <= IPEndPoint.MaxPort)
        {
            return new(address, number);
        }

        throw new CommandException($"--port {number} is not between 0 and {IPEndPoint.MaxPort}.");
    }

    private string? ExternalPostgres(ParseResult parsed) =>
        parsed.GetValue(postgres) is not { } text
            ? null
            : PostgresAddress.Parse(text)?.ConnectionString
                ?? throw new CommandException($"--postgres must be {PostgresAddress.Expected}.");

    private Uri? Broker(ParseResult parsed) =>
        parsed.GetValue(rabbitMq) is not { } text
            ? null
            : ServiceSettings.ParseBroker(text)
                ?? throw new CommandException("--rabbitmq must be an address such as amqp://user:password@host:5672/.");
}
