using System.Net;
using Aiem.SystemTests.Harness;

namespace Aiem.SystemTests.Platform;

/// <summary>Calls and messages between separate processes.</summary>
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

        var victim = await platform.PostClashAsync("subscribed", 4000);

        var alert = (await api.AlertsAsync()).Single(alert => alert.Victim == victim);
        await subscriber.WaitForAsync($"{victim}: interfered by subscribed culprit/a, margin {alert.WorstMarginDb:F2} dB");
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
    public async Task A_read_that_waits_in_vain_says_when_to_try_again()
    {
        var answer = await api.GetAsync("links?atLeast=links:999999");

        Assert.Contains("links:999999", answer.Refusal(503).Detail);
        Assert.Contains("Retry-After", answer.Headers.Keys);
    }
}
