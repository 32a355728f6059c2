using Aiem.EventStore.Subscriptions;

namespace Aiem.EventStore.Tests;

public class SharedPagesTests
{
    private const int PageSize = 10;
    private const int PageBytes = PageSize * sizeof(long);

    private long head;
    private long damaged;
    private int eventsRead;
    private Task gate = Task.CompletedTask;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Many_readers_get_every_event_in_order_and_the_store_is_asked_for_each_once()
    {
        var pages = Pages(maxBytes: long.MaxValue);
        var after = 0;
        foreach (var end in new[] { 3, 4, 10, 11, 2507 })
        {
            head = end;
            var readers = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => ReadToHeadAsync(pages, after)));

            Assert.All(readers, positions => Assert.Equal(Enumerable.Range(after + 1, end - after).Select(n => (long)n), positions));
            after = end;
        }

        Assert.Equal(2507, eventsRead);
    }

    [Fact]
    public async Task The_page_that_was_asked_for_longest_ago_is_forgotten()
    {
        var pages = Pages(maxBytes: 2 * PageBytes);
        head = 100;
        foreach (var after in new[] { 0, 10, 20, 0, 30, 0, 20 })
        {
            await pages.ReadAsync(after, head, Cancel);
        }

        Assert.Equal(4 * PageSize, eventsRead);
        Assert.Equal(11, BitConverter.ToInt64((await pages.ReadAsync(10, head, Cancel))[0]));
        Assert.Equal(5 * PageSize, eventsRead);
    }

    [Fact]
    public async Task A_reader_that_leaves_does_not_end_anothers_read()
    {
        var store = new TaskCompletionSource();
        var pages = Pages(PageBytes);
        head = 3;
        gate = store.Task;
        using var leaving = new CancellationTokenSource();
        var left = pages.ReadAsync(0, head, leaving.Token);
        var stayed = ReadToHeadAsync(pages, 1);

        await leaving.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => left);
        store.SetResult();

        Assert.Equal([2, 3], await stayed);
    }

    [Fact]
    public async Task A_failure_of_the_store_is_not_remembered()
    {
        var pages = Pages(PageBytes);
        head = 2;
        gate = Task.FromException(new IOException());
        await Assert.ThrowsAsync<IOException>(() => ReadToHeadAsync(pages, 0));

        gate = Task.CompletedTask;

        Assert.Equal([1, 2], await ReadToHeadAsync(pages, 0));
    }

    [Fact]
    public async Task A_damaged_event_stops_only_the_readers_that_need_it()
    {
        var pages = Pages(PageBytes);
        head = 12;
        damaged = 3;

        await Assert.ThrowsAsync<InvalidDataException>(() => ReadToHeadAsync(pages, 2));
        Assert.Equal([9, 10, 11, 12], await ReadToHeadAsync(pages, 8));
    }

    private SharedPages Pages(long maxBytes) => new(ReadStoreAsync, PageSize, maxBytes);

    private async Task<IEnumerable<byte[]>> ReadStoreAsync(long after, int maxCount)
    {
        if (damaged > after)
        {
            throw new InvalidDataException();
        }

        await gate;
        var count = (int)Math.Min(maxCount, head - after);
        Interlocked.Add(ref eventsRead, count);
        return Enumerable.Range(1, count).Select(number => BitConverter.GetBytes(after + number));
    }

    private async Task<List<long>> ReadToHeadAsync(SharedPages pages, long after)
    {
        List<long> positions = [];
        while (after + positions.Count < head)
        {
            var events = await pages.ReadAsync(after + positions.Count, head, Cancel);
            positions.AddRange(events.Select(bytes => BitConverter.ToInt64(bytes)));
        }

        return positions;
    }
}
