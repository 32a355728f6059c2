using System.Collections.Concurrent;
using Aiem.SystemTests.Harness;
using MassTransit;

namespace Aiem.SystemTests.Faults;

/// <summary>Two subscribers to the alerts: one on a durable queue, and one on the live feed, which resumes where it was cut off.</summary>
internal sealed class Subscribers(SeparateProcesses platform) : IAsyncDisposable
{
    private readonly ConcurrentDictionary<long, string> fromBus = [];
    private readonly ConcurrentQueue<long> fromFeed = [];
    private readonly CancellationTokenSource stop = new();
    private IBusControl? bus;

    public async Task StartAsync()
    {
        bus = Bus.Factory.CreateUsingRabbitMq(rabbit =>
        {
            rabbit.Host(platform.Rabbit.Address);
            rabbit.ReceiveEndpoint("subscriber", queue =>
            {
                queue.Handler<InterferenceDetected>(NoteAsync);
                queue.Handler<InterferenceChanged>(NoteAsync);
                queue.Handler<InterferenceCleared>(NoteAsync);
            });
        });
        await bus.StartAsync();
        _ = FollowAsync();
    }

    /// <summary>How many of the feed's events either did not get. Over the live feed each must also come once, and in order.</summary>
    public async Task<int> CountMissedAsync(List<FeedEvent> feed)
    {
        await Wait.UntilAsync(() => Task.FromResult(Missed() == 0), () => "the subscribers")
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return Missed();

        int Missed()
        {
            long[] live = [.. fromFeed];
            return feed.Count(happened =>
                fromBus.GetValueOrDefault(happened.Position) != happened.Hash
                || live.ElementAtOrDefault((int)happened.Position - 1) != happened.Position
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await (bus?.StopAsync() ?? Task.CompletedTask);
        stop.Dispose();
    }

    private Task NoteAsync(ConsumeContext<AlertEvent> context)
    {
        fromBus[context.Message.Position] = context.Message.Hash;
        return Task.CompletedTask;
    }

    private async Task FollowAsync()
    {
        var lastId = "0";
        while (!stop.IsCancellationRequested)
        {
            await ReadAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Task.Delay(200);
        }

        async Task ReadAsync()
        {
            await foreach (var item in await platform.Api.FollowAsync("feeds/alerts", ("Last-Event-ID", lastId)))
            {
                fromFeed.Enqueue(long.Parse(lastId = item.EventId!));
            }
        }
    }
}
