using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Aiem.EventStore.Journaling;
using Aiem.ServiceDefaults.Background;
using Aiem.ServiceDefaults.Diagnostics;
using Marten;
using MassTransit;

namespace Aiem.EventStore.Outbox;

/// <summary>
/// Publishes committed events in order, from one replica: the store is the outbox. After a failure it resumes from its checkpoint, so an event
/// may go out twice but is never skipped. It follows the journal's positions, where Marten's daemon would follow a sequence
/// whose gaps it has to wait for and then step over.
/// </summary>
internal sealed class OutboxPublisher(
    Journal journal,
    IDocumentStore store,
    IBus bus,
    LeaderLease leaderLease,
    StoreDefinition definition,
    IMeterFactory meters,
    ILogger<OutboxPublisher> logger
) : BackgroundService
{
    private const int PageSize = 500;

    private readonly ConcurrentDictionary<string, long> published = [];
    private readonly Dictionary<string, RetryLoop> retries = definition
        .Feeds.Where(feed => feed.Published)
        .ToDictionary(feed => feed.Name, feed => new RetryLoop($"Publishing the {feed.Name} feed", logger));

    public bool IsStopped => published.Keys.Any(feed => retries[feed].IsFailing);

    protected override Task ExecuteAsync(CancellationToken stoppingToken)
    {
        meters
            .CreateMeter()
            .CreateObservableGauge("aiem.relay.lag", MeasureLag, "{event}", "Events that are stored and not yet on the bus.");
        return new RetryLoop("Publishing", logger).RunAsync(
            (retry, cancel) => leaderLease.RunAsync("relay", retry, PublishAllAsync, cancel),
            stoppingToken
        );
    }

    private IEnumerable<Measurement<long>> MeasureLag() =>
        published.Select(feed => new Measurement<long>(journal.Heads[feed.Key].Position - feed.Value, [new("feed", feed.Key)]));

    private async Task PublishAllAsync(CancellationToken cancel)
    {
        await Task.WhenAll(retries.Select(feed => feed.Value.RunAsync((retry, _) => PublishFeedAsync(feed.Key, retry, cancel), cancel)));
        published.Clear();
    }

    private async Task PublishFeedAsync(string feed, RetryLoop retry, CancellationToken cancel)
    {
        await using var session = store.LightweightSession();
        var throttle = new BatchThrottle(isBehind: () => journal.Heads[feed].Position - published[feed] is > 0 and < PageSize);
        published[feed] = await CheckpointAsync();
        while (true)
        {
            if (journal.Heads[feed].Position <= published[feed])
            {
                retry.Succeeded();
                await journal.Heads[feed].WaitForAsync(published[feed] + 1, cancel);
            }

            throttle.Start();

            // A restore into an empty feed moves the checkpoint, so that the restored events are not published.
            if (published[feed] == 0)
            {
                published[feed] = await CheckpointAsync();
                if (published[feed] > 0)
                {
                    continue;
                }
            }

            var page = await journal.ReadAsync(feed, published[feed], PageSize, cancel);
            foreach (var happened in page)
            {
                await PublishEventAsync(feed, happened, cancel);
            }

            session.Store(new RelayCheckpoint(feed, page[^1].Position));
            await session.SaveChangesAsync(cancel);
            published[feed] = page[^1].Position;
            retry.Succeeded();
            await throttle.RestAsync(cancel);
        }

        async Task<long> CheckpointAsync() => (await session.LoadAsync<RelayCheckpoint>(feed, cancel))?.Position ?? 0;
    }

    private async Task PublishEventAsync(string feed, FeedEvent happened, CancellationToken cancel)
    {
        // Only a transaction's last event is traced, or an import's trace would have a span for every link.
        var traceParent = happened.Position == happened.TransactionEnd ? happened.TraceParent : null;
        using var span = Telemetry.Continue($"relay {feed}", ActivityKind.Producer, [traceParent]);
        await bus.Publish(happened, happened.GetType(), cancel);
    }
}
