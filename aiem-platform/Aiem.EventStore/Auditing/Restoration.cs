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
        journal.WriteAsync(definition.Name, transaction => StoreAsync(transaction, cancel), cancel);

    private async Task StoreAsync(JournalTransaction transaction, CancellationToken cancel)
    {
        if (definition.Feeds.FirstOrDefault(feed => transaction.PositionOf(feed.Name) > 0) is { } used)
        {
            throw RefusalException.Conflict($"The {used.Name} feed was written to during the restore. Start again on an empty server.");
        }

        await transaction.RestoreAsync(InOrderAsync(cancel), cancel);
        transaction.Session.Store(Listed.Select(listed => new RelayCheckpoint(listed.Feed, listed.Events)));
        definition.OnRestoring(transaction, archive.Manifest);
    }

    /// <summary>
    /// Merges the feeds into the order in which their events were first stored, which matters because feeds share streams: by time, and within
    /// a transaction in the order of the feeds.
    /// </summary>
    private async IAsyncEnumerable<StreamEvent> InOrderAsync([EnumeratorCancellation] CancellationToken cancel)
    {
        var feeds = OpenFeeds(cancel);
        try
        {
            List<IAsyncEnumerator<StreamEvent>> unfinished = [];
            foreach (var feed in feeds)
            {
                if (await feed.MoveNextAsync())
                {
                    unfinished.Add(feed);
                }
            }

            while (unfinished.MinBy(feed => feed.Current.Event.At) is { } earliest)
            {
                CheckStream(earliest.Current);
                yield return earliest.Current;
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

    /// <summary>In the order of the service's feeds.</summary>
    private List<IAsyncEnumerator<StreamEvent>> OpenFeeds(CancellationToken cancel)
    {
        if (Listed.FirstOrDefault(listed => definition.Feeds.All(feed => feed.Name != listed.Feed)) is { } unknown)
        {
            throw Archive.Damaged($"it holds the feed {PlainText.Quote(unknown.Feed)}, which this release does not know");
        }

        List<IAsyncEnumerator<StreamEvent>> feeds = [];
        foreach (var feed in definition.Feeds)
        {
            if (Listed.FirstOrDefault(listed => listed.Feed == feed.Name) is { } archived)
            {
                feeds.Add(archive.ReadAsync(archived, feed, cancel).GetAsyncEnumerator(cancel));
            }
        }

        return feeds;
    }

    private void CheckStream(StreamEvent item)
    {
        var (stream, happened) = item;
        if (!definition.MayBeInStream(happened, stream))
        {
            var position = new FeedPosition(happened.Feed, happened.Position);
            throw Archive.Damaged($"{position} does not belong in the stream {PlainText.Quote(stream)}");
        }
    }
}
