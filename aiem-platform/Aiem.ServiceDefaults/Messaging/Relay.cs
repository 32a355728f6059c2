using Aiem.ServiceDefaults.Hosting;
using Aiem.ServiceDefaults.Storage;
using Marten;
using MassTransit;

namespace Aiem.ServiceDefaults.Messaging;

/// <summary>The last position of a feed that has been published.</summary>
public sealed record RelayCheckpoint(string Id, long Position);

/// <summary>
/// Publishes committed events in order: the store is the outbox. After a failure it resumes from its checkpoint, so an event
/// may go out twice but is never skipped. It follows the journal's positions, where Marten's daemon would follow a sequence
/// whose gaps it has to wait for and then step over.
/// </summary>
internal sealed class Relay(Journal journal, IDocumentStore store, IBus bus, ServiceDefinition service, ILogger<Relay> logger)
    : BackgroundService
{
    private const int PageSize = 500;

    private readonly Dictionary<string, Perseverance> attempts = service
        .OwnFeeds.Where(feed => feed.Published)
        .ToDictionary(feed => feed.Name, feed => new Perseverance($"Publishing the {feed.Name} feed", logger));

    public bool IsStopped => attempts.Values.Any(attempt => attempt.IsFailing);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(
            attempts.Select(feed => feed.Value.RunAsync((attempt, cancel) => PublishAsync(feed.Key, attempt, cancel), stoppingToken))
        );

    private async Task PublishAsync(string feed, Perseverance attempt, CancellationToken cancel)
    {
        await using var session = store.LightweightSession();
        var published = await CheckpointAsync();
        while (true)
        {
            if (journal.Heads[feed].Position <= published)
            {
                attempt.Succeeded();
                await journal.Heads[feed].WaitForAsync(published + 1, cancel);
            }

            // A restore into an empty feed sets the checkpoint too, since the past is no news.
            if (published == 0 && (published = await CheckpointAsync()) > 0)
            {
                continue;
            }

            var page = await journal.ReadAsync(feed, published, PageSize, cancel);
            foreach (var happened in page)
            {
                await bus.Publish(happened, happened.GetType(), cancel);
            }

            published = page[^1].Position;
            session.Store(new RelayCheckpoint(feed, published));
            await session.SaveChangesAsync(cancel);
            attempt.Succeeded();
        }

        async Task<long> CheckpointAsync() => (await session.LoadAsync<RelayCheckpoint>(feed, cancel))?.Position ?? 0;
    }
}
