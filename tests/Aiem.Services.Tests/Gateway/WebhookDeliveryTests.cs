using System.Text;
using Aiem.Gateway.Webhooks;
using StandardWebhooks;
using static Aiem.Services.Tests.Examples;

namespace Aiem.Services.Tests.Gateway;

/// <summary>Signatures and retries, as docs/webhooks.md describes them.</summary>
public class WebhookDeliveryTests
{
    private static readonly StoredDelivery Queued = new(
        "hook/1",
        "hook",
        new()
        {
            Id = "msg_1",
            Type = "link.granted",
            Feed = "links",
            Position = 1,
            State = DeliveryState.Pending,
            Attempts = [],
        },
        DueUnixMs: 0,
        QueuedUnixMs: 0
    );

    [Fact]
    public void A_signature_is_the_one_that_another_library_of_Standard_Webhooks_makes()
    {
        const string Body = """{"type": "link.granted", "site": "Vilardebó"}""";
        var secret = Signatures.NewSecret();

        var signature = Signatures.Sign(secret, "msg_1", Now.ToUnixTimeSeconds(), Encoding.UTF8.GetBytes(Body));

        Assert.Equal(new StandardWebhook(secret).Sign("msg_1", Now, Body), signature);
        Assert.NotEqual(secret, Signatures.NewSecret());
    }

    [Fact]
    public void Retries_slow_down_and_go_on_for_about_three_days()
    {
        var seconds = PausesInSeconds();

        Assert.Equal([2, 8, 32, 128], seconds[..4]);
        Assert.InRange(seconds.Sum() / 86_400, 2.5, 3.5);
        Assert.Equal(TimeSpan.FromSeconds(660), BackOff.PauseAfter(1, TimeSpan.FromSeconds(600), jitter: 1));
    }

    [Fact]
    public void There_are_14_attempts_at_most_12_hours_apart()
    {
        var seconds = PausesInSeconds();

        Assert.Equal(14, seconds.Count + 1);
        Assert.Equal(12 * 3600, seconds.Max());
    }

    [Fact]
    public void Retry_After_never_hurries_a_retry_nor_delays_it_beyond_12_hours()
    {
        Assert.Equal(TimeSpan.FromSeconds(32), BackOff.PauseAfter(3, TimeSpan.FromSeconds(1), jitter: 0));
        Assert.Equal(TimeSpan.FromHours(12), BackOff.PauseAfter(1, TimeSpan.FromDays(30), jitter: 0));
    }

    [Theory]
    [InlineData(200)]
    [InlineData(204)]
    [InlineData(299)]
    public void Any_2xx_ends_a_delivery(int status)
    {
        var stored = Queued.After(new() { At = Now, Status = status }, next: Now.AddSeconds(2));

        Assert.Equal(DeliveryState.Delivered, stored.Delivery.State);
        Assert.Null(stored.Delivery.NextAttemptAt);
        Assert.Null(stored.DueUnixMs);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(300)]
    [InlineData(404)]
    [InlineData(503)]
    public void Anything_else_is_logged_and_tried_again_until_no_attempt_is_left(int? status)
    {
        var first = new DeliveryAttempt { At = Now, Status = status };
        var last = first with { At = Now.AddSeconds(2) };

        var waiting = Queued.After(first, next: last.At);
        var failed = waiting.After(last, next: null);

        Assert.Equal((DeliveryState.Pending, last.At.ToUnixTimeMilliseconds()), (waiting.Delivery.State, waiting.DueUnixMs));
        Assert.Equal(DeliveryState.Failed, failed.Delivery.State);
        Assert.Null(failed.DueUnixMs);
        Assert.Equal([first, last], failed.Delivery.Attempts);
    }

    private static List<double> PausesInSeconds() =>
        [
            .. Enumerable
                .Range(1, 100)
                .Select(attempts => BackOff.PauseAfter(attempts, asked: null, jitter: 0))
                .TakeWhile(pause => pause is not null)
                .Select(pause => pause!.Value.TotalSeconds),
        ];
}
