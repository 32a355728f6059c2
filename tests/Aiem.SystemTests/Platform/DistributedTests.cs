using System.Collections.Concurrent;
using Aiem.SystemTests.Harness;
using MassTransit;
using Npgsql;
using RabbitMQ.Client;

namespace Aiem.SystemTests.Platform;

/// <summary>What only separate processes can show. Each test works on a band of its own, so none disturbs another.</summary>
public sealed class DistributedTests(SeparateProcesses platform) : IClassFixture<SeparateProcesses>
{
    private readonly Api api = platform.Api;

    [Theory]
    [InlineData("registry", "links")]
    [InlineData("registry", "feeds/links")]
    [InlineData("catalog", "patterns")]
    [InlineData("engine", "alerts")]
    [InlineData("engine", "no-such-route")]
    public async Task A_service_refuses_a_call_that_lacks_the_service_secret(string service, string route)
    {
        using var direct = new Api(platform.AddressOf(service), platform.Key);

        (await direct.GetAsync(route)).Refusal(401);
        (await direct.GetAsync(route, ("Aiem-Service-Secret", platform.Key))).Refusal(401);
        (await direct.GetAsync(route, ("Aiem-Service-Secret", platform.ServiceSecret))).Expect(route is "no-such-route" ? 404 : 200);
    }

    [Fact]
    public async Task A_subscriber_with_only_the_contracts_gets_the_alert_from_RabbitMQ()
    {
        ConcurrentQueue<InterferenceDetected> received = [];
        var bus = Bus.Factory.CreateUsingRabbitMq(rabbit =>
        {
            rabbit.Host(platform.Rabbit.Address);
            rabbit.ReceiveEndpoint("subscriber", queue =>
                queue.Handler<InterferenceDetected>(context => Task.Run(() => received.Enqueue(context.Message)))
            );
        });
        await bus.StartAsync();
        try
        {
            var victim = await PostClashAsync("subscribed", 4000);
            await Wait.UntilAsync(() => Task.FromResult(received.Any(happened => happened.Victim == victim)), () => "the message");

            var inFeed = (await api.ListAsync<FeedEvent>("feeds/alerts"))
                .OfType<InterferenceDetected>()
                .Single(happened => happened.Victim == victim);
            Assert.Equal(Make.Json(inFeed), Make.Json(received.First(happened => happened.Victim == victim)));
        }
        finally
        {
            await bus.StopAsync();
        }
    }

    [Fact]
    public async Task Without_the_engine_a_grant_fails_closed_and_a_rejection_goes_through()
    {
        var (first, second) = (Make.Eastward("awaiting", 0, 31_000, pattern: null), Make.Eastward("unwanted", 0, 32_000, pattern: null));
        await api.PostAsync("imports/links", new Study { Links = [first, second] });
        await platform.KillAsync("engine");

        var refused = await api.PostAsync("links/awaiting/grant", new { waiver = "Urgent" }, ("Idempotency-Key", "awaiting"));
        (await api.PostAsync("links/unwanted/reject", new { reason = "Test" })).Expect(200);
        await platform.RestartAsync();

        Assert.Contains("engine", refused.Refusal(503).Detail);
        Assert.Equal(LinkStatus.Proposed, (await api.GetAsync("links/awaiting")).As<Link>().Status);
        (await api.PostAsync("links/awaiting/grant", new { waiver = "Urgent" }, ("Idempotency-Key", "awaiting"))).Expect(200);
        (await platform.AiemAsync("audit")).Expect(0);
    }

    [Fact]
    public async Task A_purged_queue_loses_nothing()
    {
        await platform.KillAsync("engine");
        var victim = await PostClashAsync("purged", 5000);
        (await api.GetAsync("alerts")).Refusal(503);
        (await api.GetAsync("/health/ready")).Expect(503);
        await using (
            var connection = await new ConnectionFactory { Uri = platform.Rabbit.Address, VirtualHost = "/" }.CreateConnectionAsync()
        )
        {
            await using var channel = await connection.CreateChannelAsync();
            await Wait.UntilAsync(async () => await channel.QueuePurgeAsync("aiem-engine") > 0, () => "a message to purge");
        }

        await platform.RestartAsync();

        Assert.Contains(await api.AlertsAsync(), alert => alert.Victim == victim);
        await api.AssertAlertFeedIsSoundAsync();
    }

    [Fact]
    public async Task While_the_broker_is_away_writes_succeed_and_alerts_follow()
    {
        await platform.Rabbit.StopAsync();
        try
        {
            var victim = await PostClashAsync("brokerless", 7000);

            Assert.Contains(await api.AlertsAsync(), alert => alert.Victim == victim);
        }
        finally
        {
            await platform.Rabbit.StartAsync();
        }

        await Wait.UntilAsync(
            async () => (await api.GetAsync("/health/ready")).Json["status"]!.ToString() is "Healthy",
            () => "the bus to return"
        );
    }

    [Fact]
    public async Task While_the_database_is_away_a_write_is_refused_and_afterwards_all_goes_on()
    {
        await platform.StopPostgresAsync();
        try
        {
            var refused = await api.PostAsync("links", Make.Eastward("unstored", 0, 9000, pattern: null));

            refused.Refusal(503);
            Assert.Contains("Retry-After", refused.Headers.Keys);
            (await api.GetAsync("/health/ready")).Expect(503);
        }
        finally
        {
            await platform.StartPostgresAsync();
        }

        await platform.RestartAsync();
        var victim = await PostClashAsync("restored", 8000);
        Assert.Contains(await api.AlertsAsync(), alert => alert.Victim == victim);
        (await api.GetAsync("links/unstored")).Refusal(404);
    }

    [Fact]
    public async Task A_read_that_waits_in_vain_says_when_to_try_again()
    {
        var answer = await api.GetAsync("links?atLeast=links:999999");

        Assert.Contains("links:999999", answer.Refusal(503).Detail);
        Assert.Contains("Retry-After", answer.Headers.Keys);
    }

    [Theory]
    [InlineData("Aiem__Postgres", "")]
    [InlineData("Aiem__RabbitMq", "http://wrong")]
    [InlineData("Aiem__ServiceSecret", "short")]
    [InlineData("Aiem__Services__registry", "")]
    public async Task A_missing_or_wrong_setting_stops_a_service_with_its_name(string setting, string value)
    {
        Dictionary<string, string> environment = new(platform.EnvironmentOf("engine")) { [setting] = value };

        Assert.Contains(setting, (await Child.RunAsync(["dotnet", Programs.PathOf("Aiem.InterferenceEngine")], environment)).OneSentence());
    }

    [Fact]
    public async Task Serve_runs_on_an_external_database_and_broker()
    {
        await using (var connection = new NpgsqlConnection(platform.ConnectionString))
        {
            await connection.OpenAsync();
            await new NpgsqlCommand("create database external", connection).ExecuteNonQueryAsync();
        }

        await using var serve = new OneProcess
        {
            Arguments =
            [
                "--demo",
                "--postgres",
                $"{platform.ConnectionString};Database=external",
                "--rabbitmq",
                $"{platform.Rabbit.Address}",
            ],
        };
        await serve.RestartAsync();

        Assert.Equal(["E-1/a", "N-1/b"], (await serve.Api.AlertsAsync()).Select(alert => alert.Victim));
        Assert.False(Directory.Exists(Path.Combine(serve.DataFolder, "pg")));

        // The two deployments share the broker, and each must pass over the other's messages.
        Assert.DoesNotContain(await api.AlertsAsync(), alert => alert.Victim is "E-1/a");
    }

    private async Task<string> PostClashAsync(string name, double frequencyMHz)
    {
        (await api.PostAsync("links", Make.Eastward(name, 0, frequencyMHz, pattern: null))).Expect(201);
        (await api.PostAsync("links", Make.Eastward($"{name} culprit", -50, frequencyMHz, pattern: null))).Expect(201);
        return $"{name}/b";
    }
}
