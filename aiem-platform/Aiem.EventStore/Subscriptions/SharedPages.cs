namespace Aiem.EventStore.Subscriptions;

/// <summary>
/// A feed's formatted events, in pages that all its readers share. So an event is read from the store once, even when one commit leaves every
/// reader thousands of events behind. The least recently used pages are dropped.
/// </summary>
/// <param name="read">Reads the events that follow a position, up to a number of them.</param>
internal sealed class SharedPages(Func<long, int, Task<IEnumerable<byte[]>>> read, int pageSize, long maxBytes)
{
    private readonly Lock gate = new();

    // By the position before each page's first event. The most recently used is at the end.
    private readonly OrderedDictionary<long, Task<Page>> pages = [];

    /// <summary>The events that follow a position, to the end of their page.</summary>
    /// <param name="head">A position after it, that the feed is known to have.</param>
    public async Task<ArraySegment<byte[]>> ReadAsync(long after, long head, CancellationToken cancel)
    {
        var start = after - after % pageSize;
        var wanted = (int)Math.Min(head - start, pageSize);
        try
        {
            byte[][] events;
            do
            {
                // Only the wait is cancelled, since other readers may want the same page.
                var page = await PageAsync(start, wanted).WaitAsync(cancel);
                events = page.Events;
            } while (events.Length < wanted);

            return new ArraySegment<byte[]>(events).Slice((int)(after - start));
        }
        catch (Exception) when (after > start && !cancel.IsCancellationRequested)
        {
            // A damaged event earlier in the page must not stop a reader that is past it.
            var rest = await read(after, (int)(start + pageSize - after));
            return rest.ToArray();
        }
    }

    private static Page LoadedOrEmpty(Task<Page>? page) => page is { IsCompletedSuccessfully: true } ? page.Result : Page.Empty;

    /// <summary>A page that is being read already may turn out shorter than is wanted.</summary>
    private Task<Page> PageAsync(long start, int wanted)
    {
        lock (gate)
        {
            pages.Remove(start, out var page);
            var known = LoadedOrEmpty(page).Events;
            if (page is null || (page.IsCompleted && known.Length < wanted))
            {
                MakeRoom();
                page = Task.Run(() => ExtendAsync(start, known));
            }

            pages[start] = page;
            return page;
        }
    }

    private async Task<Page> ExtendAsync(long start, byte[][] known)
    {
        var added = await read(start + known.Length, pageSize - known.Length);
        return new([.. known, .. added]);
    }

    private void MakeRoom()
    {
        // A read may end between two looks at it, so each page is measured once.
        long[] sizes = [.. pages.Values.Select(page => LoadedOrEmpty(page).Bytes)];
        var excess = sizes.Sum() - maxBytes;
        for (var oldest = 0; excess > 0; oldest++)
        {
            excess -= sizes[oldest];
            pages.RemoveAt(0);
        }
    }

    private sealed record Page(byte[][] Events)
    {
        public static Page Empty { get; } = new([]);

        public long Bytes { get; } = Events.Sum(bytes => (long)bytes.Length);
    }
}
