using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Aiem.Gateway.Webhooks;
using Aiem.SystemTests.Harness;
using Aiem.SystemTests.Licensing;
using StandardWebhooks;

namespace Aiem.SystemTests.Webhooks;

/// <summary>Every delivery goes to a receiver that the test starts on loopback.</summary>
public sealed class WebhookTests(OneProcess platform) : IClassFixture<OneProcess>, IAsyncLifetime
{
    private readonly ConcurrentQueue<(string Path, HeaderDictionary Headers, string Body)> received = [];
    private readonly Desk desk = new(platform.Api);
    private LoopbackSite receiver = null!;
    private volatile int status = 204;

    public async ValueTask InitializeAsync() =>
        receiver = await LoopbackSite.StartAsync(site => site.MapPost("/{path}", async (string path, HttpContext http) =>
            {
                (http.Response.StatusCode, http.Response.Headers.Location) = (status, "/elsewhere");
                received.Enqueue(
                    (
                        path,
                        new(http.Request.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase)),
                        await new StreamReader(http.Request.Body).ReadToEndAsync()
                    )
                );
            }));

    public async ValueTask DisposeAsync()
    {
        foreach (var webhook in await platform.Api.ListAsync<Webhook>("webhooks"))
        {
            (await platform.Api.DeleteAsync($"webhooks/{webhook.Id}")).Expect(200);
        }

        await receiver.DisposeAsync();
    }

    [Fact]
    public async Task Alerts_and_decisions_from_now_on_arrive_signed_as_another_library_verifies_them()
    {
        var victim = await desk.FileAsync(desk.Rival("Victim"));
        await desk.DecideAsync(victim, "grant");
        var (all, some) = (await AddAsync("all"), await AddAsync("some", "link.withdrawn"));

        var culprit = await desk.FileAsync(desk.Rival("Culprit"));
        await platform.Api.AlertsAsync();
        await desk.DecideAsync(culprit, "withdraw");

        var log = await LogAsync(all, log => log.Count(delivery => delivery.State is DeliveryState.Delivered) == 5);
        await LogAsync(some, log => log is [{ State: DeliveryState.Delivered, Type: "link.withdrawn" }]);
        var messages = received.Where(message => message.Path is "all").ToList();
        Assert.All(messages, message => new StandardWebhook(all.Secret!).Verify(message.Body, message.Headers));
        Assert.Contains(
            "signature",
            Assert.ThrowsAny<Exception>(() => new StandardWebhook(some.Secret!).Verify(messages[0].Body, messages[0].Headers)).Message
        );
        Assert.Equal(
            ["alert.cleared", "alert.cleared", "alert.detected", "alert.detected", "link.withdrawn"],
            messages.Select(message => (string)JsonNode.Parse(message.Body)!["type"]!).Order()
        );
        Assert.Equal(log.Select(delivery => delivery.Id).Order(), messages.Select(message => $"{message.Headers["webhook-id"]}").Order());
        Assert.Equal(
            culprit.Id,
            (string)JsonNode.Parse(received.Single(message => message.Path is "some").Body)!["data"]!["after"]!["id"]!
        );
        Assert.DoesNotContain(all.Secret!, (await platform.Api.GetAsync("webhooks")).Text + platform.Server);
    }

    [Fact]
    public async Task A_failed_delivery_is_tried_again_after_a_crash_with_the_same_id_and_follows_no_redirect()
    {
        status = 307;
        var webhook = await AddAsync("flaky", "decisions");
        await desk.DecideAsync(await desk.FileAsync(desk.Rival("Refused")), "reject");
        await LogAsync(webhook, log => log is [{ Attempts.Count: > 0 }]);

        await platform.KillAsync();
        status = 200;
        await platform.RestartAsync();

        var delivery = Assert.Single(await LogAsync(webhook, log => log is [{ State: DeliveryState.Delivered }]));
        Assert.Equal((307, 200), (delivery.Attempts[0].Status, delivery.Attempts[^1].Status));
        Assert.True(delivery.Attempts[1].At - delivery.Attempts[0].At >= TimeSpan.FromSeconds(2));
        Assert.Single(received.Select(message => (message.Path, $"{message.Headers["webhook-id"]}", message.Body)).Distinct());
    }

    [Fact]
    public async Task A_receiver_that_is_gone_ends_its_webhook()
    {
        status = 410;
        var webhook = await AddAsync("gone", "decisions");

        await desk.DecideAsync(await desk.FileAsync(desk.Rival("Refused")), "reject");

        await LogAsync(webhook, log => log is [{ State: DeliveryState.Failed, Attempts: [{ Status: 410 }] }]);
        Assert.NotNull((await platform.Api.ListAsync<Webhook>("webhooks")).Single(listed => listed.Id == webhook.Id).EndedAt);
    }

    [Fact]
    public async Task Loopback_is_refused_when_it_is_added_and_again_at_the_connection()
    {
        var request = new WebhookRequest { Url = $"{receiver.Address}/unasked" };
        using var sender = new WebhookSender(TimeProvider.System);
        var delivery = new Delivery
        {
            Id = "msg_1",
            Type = "link.granted",
            Feed = "links",
            Position = 1,
            State = DeliveryState.Pending,
            Attempts = [],
        };

        var refusal = (await platform.Api.PostAsync("webhooks", request)).Refusal(400);
        var (attempt, _) = await sender.SendAsync(
            request,
            Signatures.NewSecret(),
            delivery,
            new RulesChanged { Rules = RuleSet.Default },
            default
        );

        Assert.Contains("allowPrivateTarget", Assert.Single(refusal.Errors!["url"]));
        Assert.Contains("does not allow", attempt.Error);
        Assert.Empty(received);
    }

    [Theory]
    [InlineData("""{"url": "hook"}""", "url")]
    [InlineData("""{"url": "RECEIVER/a", "allowPrivateTarget": true, "events": ["link.eaten"]}""", "events")]
    [InlineData("""{"url": "RECEIVER/a", "allowPrivateTarget": true, "events": []}""", "events")]
    [InlineData("{}", "url")]
    public async Task A_bad_webhook_names_its_field(string body, string field) =>
        Assert.Equal(
            [field],
            (await platform.Api.PostAsync("webhooks", body.Replace("RECEIVER", receiver.Address))).Refusal(400).Errors!.Keys
        );

    private async Task<Webhook> AddAsync(string path, string? type = null) => (
            await platform.Api.PostAsync(
                "webhooks",
                new WebhookRequest
                {
                    Url = $"{receiver.Address}/{path}",
                    Events = type is null ? null : [type],
                    AllowPrivateTarget = true,
                }
            )
        ).Expect(201).As<Webhook>();

    private async Task<List<Delivery>> LogAsync(Webhook webhook, Func<List<Delivery>, bool> isAwaited)
    {
        List<Delivery> log = [];
        await Wait.UntilAsync(
            async () => isAwaited(log = await platform.Api.ListAsync<Delivery>($"webhooks/{webhook.Id}/deliveries")),
            () => $"another log than {Make.Json(log)}"
        );
        return log;
    }
}
