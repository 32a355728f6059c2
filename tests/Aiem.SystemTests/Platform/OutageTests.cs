using System.Text;
using System.Text.Json;
using Aiem.SystemTests.Harness;
using RabbitMQ.Client;

namespace Aiem.SystemTests.Platform;

/// <summary>A service, the bus or the database fails.</summary>
[Collection(typeof(Composed))]
public sealed class OutageTests(ComposedPlatform platform)
{
    private readonly Api api = platform.Api;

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
        var victim = await platform.PostClashAsync("purged", 5000);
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
        await platform.PostClashAsync("stale", 44_000);
        await api.AlertsAsync();
        var old = (await api.ListAsync<FeedEvent>("feeds/links")).OfType<LinkAdded>().First();
        var message =
            $$"""{"messageType": ["urn:message:Aiem.Contracts:LinkAdded"], "message": {{JsonSerializer.Serialize(old, AiemJson.Options)}}}""";
        await platform.Rabbit.OnChannelAsync(async channel =>
        {
            // As behind the backlog of an import: the news does not come over the bus, and what is known keeps coming.
            await channel.ExchangeUnbindAsync("aiem-engine", "Aiem.Contracts:LinkAdded", routingKey: "");
            var victim = await platform.PostClashAsync("behind", 45_000);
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
            var victim = await platform.PostClashAsync("brokerless", 7000);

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
        var victim = await platform.PostClashAsync("restored", 8000);
        Assert.Contains(await api.AlertsAsync(), alert => alert.Victim == victim);
        (await api.GetAsync("links/unstored")).Refusal(404);
    }
}
