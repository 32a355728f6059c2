using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Aiem.SystemTests.Harness;
using RabbitMQ.Client;

namespace Aiem.SystemTests.Platform;

[Collection(typeof(Composed))]
public class TelemetryTests
{
    private readonly ComposedPlatform platform;
    private readonly OtlpCollector collector;

    public TelemetryTests(ComposedPlatform platform) =>
        (this.platform, collector, platform.Collector.IsKeeping) = (platform, platform.Collector, true);

    [Fact]
    public async Task One_trace_follows_a_link_from_the_gateway_through_the_store_and_the_bus_to_its_alert()
    {
        var trace = $"{ActivityTraceId.CreateRandom()}";
        await platform.Api.PostAsync("links", Make.Eastward("traced", 0, 60_000, pattern: null));
        await platform.Api.AlertsAsync();

        await platform.Api.PostAsync(
            "links",
            Make.Eastward("tracer", -50, 60_000, pattern: null),
            ("traceparent", $"00-{trace}-00f067aa0ba902b7-01")
        );

        (string, string)[] expected =
        [
            ("aiem-gateway", "Microsoft.AspNetCore"),
            ("aiem-registry", "Npgsql"),
            ("aiem-registry", "MassTransit"),
            ("aiem-engine", "MassTransit"),
            ("aiem-engine", "Npgsql"),
            ("aiem-engine-1", "Microsoft.AspNetCore"),
        ];
        await Wait.UntilAsync(
            () =>
                Task.FromResult(
                    !expected.Except(Spans().Select(span => (span.Service, span.Source))).Any() && Ancestry().Contains("aiem-gateway")
                ),
            () => $"a whole trace in {string.Join('\n', Spans())}"
        );
        Assert.Equal(["aiem-engine", "aiem-registry", "aiem-gateway"], Ancestry().Distinct());
        var detected = (await platform.Api.ListAsync<FeedEvent>("feeds/alerts"))
            .OfType<InterferenceDetected>()
            .Single(happened => happened.Victim is "traced/b");
        Assert.Contains(trace, detected.TraceParent);
        Assert.DoesNotContain(collector.Spans, span => span is { Parent: "", Source: not "Microsoft.AspNetCore" });

        List<Span> Spans() => [.. collector.Spans.Where(span => span.Trace == trace)];

        // The services of the spans from the publishing of the alert up to the call.
        IEnumerable<string> Ancestry()
        {
            var spans = Spans();
            for (
                var span = spans.Find(span => span.Name is "relay alerts");
                span is not null;
                span = spans.Find(parent => parent.Id == span.Parent)
            )
            {
                yield return span.Service;
            }
        }
    }

    [Fact]
    public async Task The_metrics_show_the_lag_while_a_partition_is_away_and_then_the_pairs_and_the_alerts()
    {
        var (api, before) = (platform.Api, await platform.Api.EngineAsync());
        await platform.KillAsync("engine-1");
        await api.PostAsync("links", Make.Eastward("lagging", 0, 62_000, pattern: null));
        await api.PostAsync("links", Make.Eastward("lagger", -50, 62_000, pattern: null));

        await MetricAsync("aiem.consumer.lag", 2);
        await Wait.UntilAsync(
            () =>
                Task.FromResult(
                    collector.Logs.Any(log =>
                        log.Service is "aiem-engine" && log.Text.StartsWith("Judging in engine-1 has stopped", StringComparison.Ordinal)
                    )
                ),
            () => "the log"
        );
        var study = new Study { Links = [Make.Eastward("tried", -100, 62_000, pattern: null)] };
        var (studied, readiness) = (await api.PostAsync("studies", study), await api.GetAsync("/health/ready"));
        var logged = platform
            .Running.Single(running => running.Service is "engine")
            .Process.Error.Split('\n')
            .Last(line => line.Contains("engine-1 has stopped"));
        await platform.RestartAsync();

        Assert.Contains("partition engine-1", studied.Refusal(503).Detail);
        readiness.Expect(503);
        var after = await api.EngineAsync();
        Assert.Equal(
            ("Error", "Judging in engine-1"),
            ($"{JsonNode.Parse(logged)!["LogLevel"]}", $"{JsonNode.Parse(logged)!["State"]!["Work"]}")
        );
        Assert.True(after.OpenAlerts > before.OpenAlerts && after.PairsRecomputed > before.PairsRecomputed);
        await MetricAsync("aiem.consumer.lag", 0);
        await MetricAsync("aiem.alerts.open", (await api.AlertsAsync()).Count);
        await MetricAsync("aiem.engine.pairs_recomputed", after.PairsRecomputed);
    }

    [Fact]
    public async Task A_message_that_cannot_be_read_goes_to_the_error_queue_and_is_counted()
    {
        string[] bodies =
        [
            "not JSON",
            """{"messageType": ["urn:message:Aiem.Contracts:LinkAdded"], "message": {"link": 7}}""",
            """{"messageType": ["urn:message:Other:Thing"], "message": {}}""",
        ];
        await platform.Rabbit.OnChannelAsync(async channel =>
        {
            foreach (var body in bodies)
            {
                await channel.BasicPublishAsync(
                    "",
                    "aiem-engine",
                    false,
                    new BasicProperties { ContentType = "application/vnd.masstransit+json" },
                    Encoding.UTF8.GetBytes(body)
                );
            }

            await MetricAsync("aiem.messages.unreadable", 3);
            await channel.QueueDeclareAsync("aiem-engine_error", durable: true, exclusive: false, autoDelete: false);
            await Wait.UntilAsync(async () => await channel.MessageCountAsync("aiem-engine_error") == 2, () => "the error queue");
        });

        await platform.Api.PostAsync("links", Make.Eastward("undisturbed", 0, 64_000, pattern: null));
        await platform.Api.AssertAlertFeedIsSoundAsync();
    }

    private Task MetricAsync(string name, long expected) =>
        Wait.UntilAsync(
            () => Task.FromResult(collector.Metrics.TryGetValue(("aiem-engine", name), out var value) && value == expected),
            () => $"{name} = {expected} in {string.Join(", ", collector.Metrics.Where(metric => metric.Key.Name[0] is 'a'))}"
        );
}
