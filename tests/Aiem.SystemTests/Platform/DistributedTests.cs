using System.Net;
using System.Text;
using System.Text.Json;
using Aiem.SystemTests.Harness;
using Npgsql;
using RabbitMQ.Client;

namespace Aiem.SystemTests.Platform;

/// <summary>As docker-compose.yml has it, and telling the collector all that it can, at once.</summary>
public sealed class ComposedPlatform : SeparateProcesses
{
    public override Dictionary<string, string> ExtrasOf(string service) =>
        new()
        {
            // Only the registry gives up early, so that a test can see a read time out.
            ["Aiem__LongestWaitSeconds"] = service is "registry" ? "1" : "",
            ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Collector.Address,
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "1000",
            ["OTEL_BSP_SCHEDULE_DELAY"] = "500",
        };
}

[CollectionDefinition]
public sealed class Composed : ICollectionFixture<ComposedPlatform>;

/// <summary>What only separate processes can show. Each test works on a band of its own, so none disturbs another.</summary>
[Collection(typeof(Composed))]
public sealed class DistributedTests(ComposedPlatform platform)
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
    public async Task The_sample_subscriber_prints_the_alert_that_RabbitMQ_brings()
    {
        await using var subscriber = new Child([
            "dotnet",
            Path.Combine(AppContext.BaseDirectory.Replace("Aiem.SystemTests", "Subscriber"), "Subscriber.dll"),
            $"{platform.Rabbit.Address}",
        ]);
        await subscriber.WaitForAsync("Waiting for alerts");

        var victim = await PostClashAsync("subscribed", 4000);

        var alert = (await api.AlertsAsync()).Single(alert => alert.Victim == victim);
        await subscriber.WaitForAsync($"{victim}: interfered by subscribed culprit/a, margin {alert.WorstMarginDb:F2} dB");
    }

    [Fact]
    public async Task A_receiver_that_is_retuned_into_another_partition_keeps_its_alert()
    {
        var victim = await PostClashAsync("crossing", 11_900);
        var raisedAt = (await api.AlertsAsync()).Single(alert => alert.Victim == victim).RaisedAt;

        foreach (var frequencyMHz in new[] { 12_000, 11_999, 12_100 })
        {
            Link[] retuned =
            [
                Make.Eastward("crossing", 0, frequencyMHz, pattern: null),
                Make.Eastward("crossing culprit", -50, frequencyMHz, pattern: null),
            ];
            (await api.PostAsync("imports/links?replace=true", new Study { Links = retuned })).Expect(200);

            Assert.Equal(raisedAt, (await api.AlertsAsync()).Single(alert => alert.Victim == victim).RaisedAt);
        }
    }

    [Fact]
    public async Task Changing_the_number_of_partitions_adds_no_event_and_loses_no_alert()
    {
        string[] victims = [await PostClashAsync("low", 3000), await PostClashAsync("high", 26_000)];
        var before = await api.AssertAlertFeedIsSoundAsync();
        var engine = platform.Workloads.Single(workload => workload.Name is "engine").Environment;

        foreach (var splitMHz in new[] { "", "2000", engine["Aiem__Partitions__SplitMHz"] })
        {
            engine["Aiem__Partitions__SplitMHz"] = splitMHz;
            await platform.KillAsync("engine");
            await platform.RestartAsync();

            Assert.Subset((await api.AlertsAsync()).Select(alert => alert.Victim).ToHashSet(), victims.ToHashSet());
            Assert.Equal(before.Count, (await api.AssertAlertFeedIsSoundAsync()).Count);
        }
    }

    [Fact]
    public async Task Two_engines_that_overlap_raise_each_alert_once()
    {
        var environment = platform.EnvironmentOf("engine", Child.FreePort());
        environment["Aiem__Partitions__SplitMHz"] = "";
        await using var second = new Child(["dotnet", Programs.PathOf("Aiem.InterferenceEngine.dll")], environment);
        await second.WaitForAsync("Application started");

        for (var step = 0; step < 12; step++)
        {
            var victim = await PostClashAsync($"overlap {step}", 40_000 + 200 * step);
            (await api.PostAsync(Api.LinkRoute($"overlap {step} culprit") + "/reject", new { reason = "Test" })).Expect(200);

            Assert.DoesNotContain(await api.AlertsAsync(), alert => alert.Victim == victim);
        }

        var positions = (await api.AssertAlertFeedIsSoundAsync()).Select(happened => ((AlertEvent)happened).Inputs.Links).ToList();
        Assert.Equal(positions.Order(), positions);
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
    public async Task A_burst_of_writes_is_stored_in_order_with_each_ones_own_answer()
    {
        // Each link comes twice, so half the calls must lose.
        Link[] links =
        [
            .. Enumerable
                .Range(0, 120)
                .Select(number => Make.Eastward($"burst {number / 2}", 0, 70_000 + 100 * (number / 2), pattern: null)),
        ];
        new Random(1).Shuffle(links);

        var answers = await Task.WhenAll(links.Select(link => api.PostAsync("links", link)));

        var stored = (await api.ListAsync<FeedEvent>("feeds/links"))
            .OfType<LinkAdded>()
            .Where(added => added.Link.Id.StartsWith("burst", StringComparison.Ordinal));
        var won = links.Zip(answers).Where(call => call.Second.Status is HttpStatusCode.Created);
        Assert.Equal(60, answers.Count(answer => answer.Status is HttpStatusCode.Conflict));
        Assert.Equal(
            stored.Select(added => (added.Link.Id, $"links:{added.Position}")).Order(),
            won.Select(call => (call.First.Id, call.Second.Position)).Order()
        );
        (await platform.AiemAsync("audit")).Expect(0);
    }

    [Fact]
    public async Task A_purged_queue_loses_nothing()
    {
        await platform.KillAsync("engine");
        var victim = await PostClashAsync("purged", 5000);
        (await api.GetAsync("alerts")).Refusal(503);
        (await api.GetAsync("/health/serving")).Expect(200);
        (await api.GetAsync("/health/ready")).Expect(503);
        await platform.Rabbit.OnChannelAsync(channel =>
            Wait.UntilAsync(async () => await channel.QueuePurgeAsync("aiem-engine") > 0, () => "a message to purge")
        );

        await platform.RestartAsync();

        Assert.Contains(await api.AlertsAsync(), alert => alert.Victim == victim);
        await api.AssertAlertFeedIsSoundAsync();
    }

    [Fact]
    public async Task A_stream_of_old_messages_does_not_keep_the_engine_from_reading_the_feed()
    {
        await PostClashAsync("stale", 44_000);
        await api.AlertsAsync();
        var old = (await api.ListAsync<FeedEvent>("feeds/links")).OfType<LinkAdded>().First();
        var message =
            $$"""{"messageType": ["urn:message:Aiem.Contracts:LinkAdded"], "message": {{JsonSerializer.Serialize(old, AiemJson.Options)}}}""";
        await platform.Rabbit.OnChannelAsync(async channel =>
        {
            // As behind the backlog of an import: the news does not come over the bus, and what is known keeps coming.
            await channel.ExchangeUnbindAsync("aiem-engine", "Aiem.Contracts:LinkAdded", routingKey: "");
            var victim = await PostClashAsync("behind", 45_000);
            var alerts = api.AlertsAsync();
            await Wait.UntilAsync(
                async () =>
                {
                    await channel.BasicPublishAsync("", "aiem-engine", Encoding.UTF8.GetBytes(message));
                    return alerts.IsCompleted;
                },
                () => "the alert"
            );
            await channel.ExchangeBindAsync("aiem-engine", "Aiem.Contracts:LinkAdded", routingKey: "");

            Assert.Contains(await alerts, alert => alert.Victim == victim);
        });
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
            foreach (var service in new[] { "gateway", "registry", "catalog", "engine", "planner" })
            {
                using var probe = new Api(platform.AddressOf(service), key: null);
                (await probe.GetAsync("/health/serving")).Expect(503);
                (await probe.GetAsync("/health/live")).Expect(200);
            }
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
    [InlineData("Aiem__Services__engine_1", "")]
    [InlineData("Aiem__Partitions__SplitMHz", "12000,8000")]
    [InlineData("Aiem__Partition", "one")]
    [InlineData("Aiem__LongestWaitSeconds", "soon")]
    [InlineData("ASPNETCORE_URLS", "8080")]
    [InlineData("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", "4318")]
    public async Task A_missing_or_wrong_setting_stops_a_service_with_its_name(string setting, string value)
    {
        Dictionary<string, string> environment = new(platform.EnvironmentOf("engine", Child.FreePort())) { [setting] = value };

        Assert.Contains(
            setting,
            (await Child.RunAsync(["dotnet", Programs.PathOf("Aiem.InterferenceEngine.dll")], environment)).OneSentence()
        );
    }

    [Fact]
    public async Task A_program_refuses_a_store_of_a_later_format_and_leaves_it_as_it_is()
    {
        await using var database = NpgsqlDataSource.Create(platform.ConnectionString);
        await database.CreateCommand("insert into aiem_catalog.store_format (version) values (999)").ExecuteNonQueryAsync();

        var start = await Child.RunAsync(
            ["dotnet", Programs.PathOf("Aiem.PatternCatalog.dll")],
            platform.EnvironmentOf("catalog", Child.FreePort())
        );

        Assert.Equal(1, await database.CreateCommand("delete from aiem_catalog.store_format where version = 999").ExecuteNonQueryAsync());
        Assert.Contains("has format 999", start.OneSentence());
    }

    [Fact]
    public async Task A_schema_that_was_brought_to_another_definition_is_migrated()
    {
        await using var database = NpgsqlDataSource.Create(platform.ConnectionString);
        var definition = database.CreateCommand("select obj_description('aiem_catalog.store_format'::regclass, 'pg_class')");
        var before = Assert.IsType<string>(await definition.ExecuteScalarAsync());
        await platform.KillAsync("catalog");
        await database
            .CreateCommand("drop table aiem_catalog.mt_doc_receipt; comment on table aiem_catalog.store_format is 'earlier'")
            .ExecuteNonQueryAsync();

        await platform.RestartAsync();

        Assert.Equal(0L, await database.CreateCommand("select count(*) from aiem_catalog.mt_doc_receipt").ExecuteScalarAsync());
        Assert.Equal(before, await definition.ExecuteScalarAsync());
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
