using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;
using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Platform;

[SupportedOSPlatform("linux")]
public sealed class ServeTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    [Fact]
    public async Task The_demo_needs_no_arguments_loads_once_and_keeps_apart_from_the_register()
    {
        Dictionary<string, string> user = new() { ["XDG_DATA_HOME"] = scratch.Root };
        for (var run = 0; run < 2; run++)
        {
            await using var demo = new Child([Programs.Launcher, "serve", "--demo", "--port", "0"], user);
            await demo.WaitForAsync("Ctrl+C");

            var alerts = (await Child.RunAsync([Programs.Launcher, "alerts"], user)).Expect(1);
            Assert.Matches(@"(?s)^HARMFUL INTERFERENCE: 2 receivers.*E-1/a .* -9\.02 .* N-1/b.*N-1/b .* -7\.34 .* E-1/a", alerts.Output);

            using var api = new Api(new Uri(demo.Output.Split(' ')[^1].Trim()), File.ReadAllText(scratch.PathOf("aiem/demo/admin.key")));
            Assert.Equal(6, (await api.ListAsync<FeedEvent>("feeds/links")).Count);
            Assert.Equal(2, (await api.ListAsync<FeedEvent>("feeds/alerts")).Count);
        }

        await using var register = new Child([Programs.Launcher, "serve", "--port", "0"], user);
        await register.WaitForAsync("Ctrl+C");
        Assert.Equal("No harmful interference.\n", (await Child.RunAsync([Programs.Launcher, "alerts"], user)).Expect(0).Output);
    }

    [Fact]
    public async Task A_stopped_server_gets_one_sentence_and_the_demo_never_joins_its_links()
    {
        await using var real = new OneProcess();
        await real.RestartAsync();
        (await Programs.AiemAsync("alerts", "--data", real.DataFolder)).Expect(0);
        (await real.Api.PostAsync("links", Make.Eastward("real", 0))).Expect(201);
        (await real.Server!.SignalAsync("TERM")).Expect(0);

        Assert.Contains("cannot be reached", (await real.AiemAsync("alerts")).OneSentence());
        Assert.StartsWith("No 'aiem serve' is running", (await Programs.AiemAsync("alerts", "--data", real.DataFolder)).OneSentence());

        await using var demo = new Child([
            Programs.Launcher,
            "serve",
            "--demo",
            "--port",
            $"{real.Address.Port}",
            "--data",
            real.DataFolder,
        ]);
        await demo.WaitForAsync("Ctrl+C");

        Assert.Contains("The demo was not loaded", demo.Error);
        Assert.Equal("real", Assert.Single(await real.Api.ListAsync<Link>("links")).Id);
    }

    [Theory]
    [InlineData("TERM")]
    [InlineData("KILL")]
    public async Task However_it_ends_its_database_ends_too(string signal)
    {
        await using var serve = new OneProcess { StartsFromNothing = signal is "TERM" };
        await serve.RestartAsync();
        var (postgresId, key) = (serve.PostgresId, serve.Key);
        var live = await serve.Api.FollowAsync("feeds/alerts");
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(Path.Combine(serve.DataFolder, "admin.key")));

        var stopped = await serve.Server!.SignalAsync(signal);

        await Wait.UntilAsync(() => Task.FromResult(!Directory.Exists($"/proc/{postgresId}")), () => "PostgreSQL to end");
        Assert.DoesNotContain(key, stopped.Output + stopped.Error);
        if (signal is "TERM")
        {
            Assert.DoesNotMatch("warn:|fail:", stopped.Expect(0).Error);
            Assert.Empty(await live.ToListAsync());
        }

        await serve.RestartAsync();
        Assert.Equal(key, serve.Key);
    }

    [Fact]
    public async Task SIGINT_stops_it_even_as_a_scripts_background_job()
    {
        await CheapStarts.SeedAsync(scratch.Root);
        await using var serve = new Child([
            "sh",
            "-c",
            "trap '' INT; exec \"$0\" serve --port 0 --data \"$1\"",
            Programs.Launcher,
            scratch.Root,
        ]);
        await serve.WaitForAsync("Ctrl+C");

        (await serve.SignalAsync("INT")).Expect(0);
    }

    [Fact]
    public async Task It_recovers_when_the_database_itself_was_killed()
    {
        await using var serve = new OneProcess { Arguments = ["--demo"] };
        await serve.RestartAsync();
        (await serve.Api.PostAsync("links/N-1/reject", new { reason = "It harms E-1" })).Expect(200);

        await Child.RunAsync(["sh", "-c", $"kill -KILL {serve.PostgresId}"]);
        Assert.Contains("The embedded PostgreSQL has stopped", (await serve.Server!.FinishAsync()).Expect(2).Error);
        await serve.RestartAsync();

        Assert.Empty(await serve.Api.AlertsAsync());
        await serve.Api.AssertAlertFeedIsSoundAsync();
    }

    [Fact]
    public async Task It_runs_as_an_ordinary_user_too()
    {
        // Root lends the programs to nobody. For any other user, every test here already is this one.
        string[] asUser = Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] : [];
        (await Child.RunAsync(["cp", "-r", Path.GetDirectoryName(Programs.PathOf("aiem"))!, scratch.PathOf("programs")])).Expect(0);
        (await Child.RunAsync(["chmod", "-R", "a+rwX", scratch.Root])).Expect(0);
        string[] aiem = [.. asUser, "dotnet", scratch.PathOf("programs/aiem.dll")];
        Dictionary<string, string> home = new() { ["HOME"] = scratch.Root, ["XDG_DATA_HOME"] = "" };

        await using var demo = new Child([.. aiem, "serve", "--demo", "--port", "0"], home);
        await demo.WaitForAsync("Ctrl+C");

        Assert.Contains("E-1/a", (await Child.RunAsync([.. aiem, "alerts"], home)).Expect(1).Output);
    }

    [Fact]
    public async Task A_port_in_use_gets_one_sentence()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        var port = ((IPEndPoint)other.LocalEndpoint).Port;

        Assert.Equal($"Port {port} is already in use; choose another with --port.", (await ServeAsync("--port", $"{port}")).OneSentence());
    }

    [Fact]
    public async Task A_locked_data_folder_gets_one_sentence()
    {
        using var held = Cli.LocalResources.DataFolder.Lock(scratch.Root);

        Assert.Equal($"The data folder {scratch.Root} is in use by another 'aiem serve'.", (await ServeAsync("--port", "0")).OneSentence());
    }

    [Theory]
    [InlineData("--postgres", "Host=127.0.0.1;Port={0};Username=me;Password=hunter2", "The database at 127.0.0.1:{0} cannot be reached")]
    [InlineData("--rabbitmq", "amqp://me:hunter2@127.0.0.1:{0}/", "RabbitMQ at 127.0.0.1:{0} cannot be reached")]
    [InlineData("--postgres", "hunter2", "--postgres must be a connection string")]
    public async Task An_unreachable_database_or_broker_gets_one_sentence_without_its_password(string option, string address, string start)
    {
        // Bound but not listening, so the port is this test's own and refuses every connection.
        using var closed = new Socket(SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var port = ((IPEndPoint)closed.LocalEndPoint!).Port;
        await CheapStarts.SeedAsync(scratch.Root);

        var sentence = (await ServeAsync("--port", "0", option, string.Format(address, port))).OneSentence();

        Assert.StartsWith(string.Format(start, port), sentence);
        Assert.DoesNotContain("hunter2", sentence);
    }

    public void Dispose() => scratch.Dispose();

    private Task<Finished> ServeAsync(params string[] arguments) => Programs.AiemAsync(["serve", "--data", scratch.Root, .. arguments]);
}
