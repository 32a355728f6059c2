using RabbitMQ.Client;

namespace Aiem.SystemTests.Harness;

/// <summary>A private RabbitMQ on loopback, apart from any that the machine runs.</summary>
public sealed class RabbitNode(string folder) : IAsyncDisposable
{
    // The rabbitmq-server on Debian's PATH is a wrapper that switches user.
    private static readonly string Server = Environment.GetEnvironmentVariable("AIEM_TEST_RABBITMQ_SERVER")
        ?? "/usr/lib/rabbitmq/bin/rabbitmq-server";

    private readonly int port = Child.FreePort();

    private readonly Dictionary<string, string> environment = new()
    {
        ["HOME"] = folder,
        ["ERL_EPMD_PORT"] = $"{Child.FreePort()}",
        ["ERL_EPMD_ADDRESS"] = "127.0.0.1",
        ["RABBITMQ_NODENAME"] = "aiem@localhost",
        ["RABBITMQ_DIST_PORT"] = $"{Child.FreePort()}",
        ["RABBITMQ_CONFIG_FILE"] = $"{folder}/rabbitmq.conf",
        ["RABBITMQ_MNESIA_BASE"] = $"{folder}/db",
        ["RABBITMQ_LOG_BASE"] = $"{folder}/log",
        ["RABBITMQ_ENABLED_PLUGINS_FILE"] = $"{folder}/plugins",
        ["RABBITMQ_PID_FILE"] = $"{folder}/pid",
        ["RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS"] =
            "-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none",
    };

    private Child? portMapper;
    private Child? server;

    public string Password { get; } = Guid.NewGuid().ToString("N");

    public Uri Address => new($"amqp://aiem:{Password}@127.0.0.1:{port}/");

    public async Task StartAsync()
    {
        Directory.CreateDirectory(folder);
        await File.WriteAllTextAsync(
            $"{folder}/rabbitmq.conf",
            $"listeners.tcp.1=127.0.0.1:{port}\ndefault_user=aiem\ndefault_pass={Password}\n"
        );
        await File.WriteAllTextAsync($"{folder}/plugins", "[].\n");
        portMapper ??= new Child(["epmd"], environment, folder);
        server = new Child([Server], environment, folder);
        await server.WaitForAsync("completed with");
    }

    public async Task OnChannelAsync(Func<IChannel, Task> use)
    {
        await using var connection = await new ConnectionFactory { Uri = Address, VirtualHost = "/" }.CreateConnectionAsync();
        await using var channel = await connection.CreateChannelAsync();
        await use(channel);
    }

    public async Task StopAsync()
    {
        await (server?.DisposeAsync() ?? default);
        server = null;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        await (portMapper?.DisposeAsync() ?? default);
    }
}
