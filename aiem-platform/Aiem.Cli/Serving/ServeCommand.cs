using System.CommandLine;
using System.Net;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Client;
using Aiem.Cli.LocalResources;
using Aiem.Cli.Serving.Postgres;
using Aiem.Cli.Terminal;
using Aiem.EventStore.Setup;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.Cli.Serving;

internal sealed class ServeCommand : Command
{
    private readonly Option<int> port = new("--port")
    {
        HelpName = "N",
        Description = "0 picks a free one.",
        DefaultValueFactory = _ => LocalServer.DefaultPort,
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
        Add(port);
        Add(host);
        Add(data);
        Add(demo);
        Add(postgres);
        Add(rabbitMq);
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
        using var folder = DataFolder.Lock(DataPath(parsed));
        using var reserved = new ReservedPort(endPoint);
        var adminKey = folder.AdminKey();
        folder.WriteAddress(reserved.Address);

        await using var embedded = await StartPostgresUnlessGivenAsync(external, folder, stop);
        await using var platform = new Platform(reserved, external ?? embedded!.ConnectionString, broker, adminKey, terrainFolder);
        await platform.StartAsync(stop);
        using var client = new AiemClient(reserved.Address, adminKey);
        if (parsed.GetValue(demo))
        {
            await Demo.LoadAsync(client, stop);
        }

        await platform.BecomeReadyAsync(stop);
        Console.WriteLine($"AIEM is ready at {reserved.Address.ToString().TrimEnd('/')}");
        Notices.Say($"The administrator's key is in {folder.AdminKeyPath}. Ctrl+C stops the server.");
        if (parsed.GetValue(demo) && !Console.IsErrorRedirected)
        {
            // Only the demo's key, and only to a terminal, since no secret may reach a log.
            Notices.Say($"To open the dashboard signed in: {reserved.Address}#key={adminKey}");
        }

        if (embedded is null)
        {
            await Task.Delay(Timeout.Infinite, stop);
        }
        else
        {
            await embedded.WatchAsync(stop);
        }
    }

    private static async Task<EmbeddedPostgres?> StartPostgresUnlessGivenAsync(string? external, DataFolder folder, CancellationToken stop)
    {
        if (external is not null)
        {
            return null;
        }

        return await EmbeddedPostgres.StartAsync(folder, port: null, stop);
    }

    private static IPAddress ParseHost(string name)
    {
        if (name is "localhost")
        {
            return IPAddress.Loopback;
        }

        if (!IPAddress.TryParse(name, out var address))
        {
            throw new CommandException($"--host {name} is not an IP address, such as 127.0.0.1 or 0.0.0.0.");
        }

        return address;
    }

    private string DataPath(ParseResult parsed)
    {
        if (parsed.GetValue(data) is { Length: > 0 } given)
        {
            return given;
        }

        return parsed.GetValue(demo) ? DataFolder.DemoDefault : DataFolder.RegisterDefault;
    }

    private IPEndPoint EndPointOf(ParseResult parsed)
    {
        var address = ParseHost(parsed.GetRequiredValue(host));
        var number = parsed.GetRequiredValue(port);
        if (number is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
        {
            throw new CommandException($"--port {number} is not between 0 and {IPEndPoint.MaxPort}.");
        }

        return new(address, number);
    }

    private string? ExternalPostgres(ParseResult parsed)
    {
        if (parsed.GetValue(postgres) is not { } text)
        {
            return null;
        }

        return PostgresAddress.Parse(text)?.ConnectionString
            ?? throw new CommandException($"--postgres must be {PostgresAddress.Expected}.");
    }

    private Uri? Broker(ParseResult parsed)
    {
        if (parsed.GetValue(rabbitMq) is not { } text)
        {
            return null;
        }

        return ServiceSettings.ParseBroker(text)
            ?? throw new CommandException("--rabbitmq must be an address such as amqp://user:password@host:5672/.");
    }
}
