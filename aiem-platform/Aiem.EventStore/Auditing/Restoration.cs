using System.Runtime.CompilerServices;
using Aiem.EventStore.Events;
using Aiem.EventStore.Journaling;
using Aiem.EventStore.Outbox;
using Aiem.Input.Text;
using Aiem.ServiceDefaults.Http;

namespace Aiem.EventStore.Auditing;

/// <summary>Brings one service's part of an archive back, in one transaction, with its times, actors and hashes.</summary>
internal sealed class Restoration(Archive archive, StoreDefinition definition)
{
    private IEnumerable<ArchivedFeed> Listed => archive.Manifest.Feeds.Where(listed => listed.Service == definition.Name);

    /// <summary>Reads all of it, and stores nothing.</summary>
    public async Task CheckAsync(CancellationToken cancel) => await InOrderAsync(cancel).CountAsync(cancel);

    public Task RunAsync(Journal journal, CancellationToken cancel) =>
        journal.WriteAsync(
            definition.Name,
            async transaction =>
            {
                if (definition.Feeds.FirstOrDefault(feed => transaction.PositionOf(feed.Name) > 0) is { } used)
                {
                    throw RefusalException.Conflict(
                        $"The {used.Name} feed was written to during the restore. Start again on an empty server."
                    );
                }

                await transaction.RestoreAsync(InOrderAsync(cancel), cancel);
                transaction.Session.Store(Listed.Select(listed => new RelayCheckpoint(listed.Feed, listed.Events)));
                definition.OnRestoring(transaction, archive.Manifest);
                return true;
            },
            cancel
        );

    /// <summary>As they were first stored, since feeds share streams: by time, and within a transaction in the order of the feeds.</summary>
    private async IAsyncEnumerable<StreamEvent> InOrderAsync([EnumeratorCancellation] CancellationToken cancel)
    {
        if (Listed.FirstOrDefault(listed => definition.Feeds.All(feed => feed.Name != listed.Feed)) is { } unknown)
        {
            throw Archive.Damaged($"it holds the feed {PlainText.Quote(unknown.Feed)}, which this release does not know");
        }

        var feeds = definition
            .Feeds.Join(
                Listed,
                feed => feed.Name,
                listed => listed.Feed,
                (feed, listed) => archive.ReadAsync(listed, feed, cancel).GetAsyncEnumerator(cancel)
            )
            .ToList();
        try
        {
            List<IAsyncEnumerator<StreamEvent>> unfinished = [];
            foreach (var feed in feeds)
            {
                unfinished.AddRange(await feed.MoveNextAsync() ? [feed] : []);
            }

            while (unfinished.MinBy(feed => feed.Current.Event.At) is { } earliest)
            {
                var (stream, happened) = earliest.Current;
                yield return (definition.StreamOf(happened) ?? stream) == stream
                    ? earliest.Current
                    : throw Archive.Damaged(
                        $"{new FeedPosition(happened.Feed, happened.Position)} does not belong in the stream {PlainText.Quote(stream)}"
                    );
                if (!await earliest.MoveNextAsync())
                {
                    unfinished.Remove(earliest);
                }
            }
        }
        finally
        {
            foreach (var feed in feeds)
            {
                await feed.DisposeAsync();
            }
        }
    }
}
