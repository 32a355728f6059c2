using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Net.Mime;
using System.Text;
using System.Text.Json;
using Aiem.ServiceDefaults.Hosting;
using Aiem.ServiceDefaults.Storage;

namespace Aiem.ServiceDefaults.Http;

/// <summary>
/// Feeds as server-sent events. Readers that keep up share the newest events, which are read and formatted once. One that falls behind
/// pulls pages from the store at its own pace, and nothing is queued for it, so it never holds more than a page.
/// </summary>
internal sealed class LiveFeeds : IDisposable
{
    private const int PageSize = 200;
    private const int MostShared = 1000;

    // Well inside the idle limits of proxies.
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(15);

    // Each write costs every hop a packet, so the more readers there are, the more events each gets at once.
    private static readonly TimeSpan RestPerReader = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<string, Tail> tails = [];
    private readonly SemaphoreSlim reading = new(1);
    private readonly Journal journal;
    private int readers;

    public LiveFeeds(Journal journal, IMeterFactory meters)
    {
        this.journal = journal;
        meters.CreateMeter().CreateObservableGauge("aiem.feed.readers", () => readers, "{reader}", "Open live feeds.");
    }

    public async Task StreamAsync(HttpContext http, string feed, long position)
    {
        if (position > journal.Heads[feed].Position)
        {
            await journal.RefreshHeadsAsync(http.RequestAborted);
        }

        if (position > journal.Heads[feed].Position)
        {
            // Waiting for the feed to come so far would pass over all that happens until then.
            throw RefusalException.Conflict(
                $"The {feed} feed ends before position {position}. Was an older backup restored? Read the present state again."
            );
        }

        var stopping = http.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
        http.Response.ContentType = MediaTypeNames.Text.EventStream;
        http.Response.Headers.CacheControl = "no-store";
        http.Response.Headers["X-Accel-Buffering"] = "no";

        // A live feed is no single piece of work, and its trace would never end.
        Activity.Current = null;
        Interlocked.Increment(ref readers);
        try
        {
            await WriteAsync(http.Response, feed, position, ended.Token);
        }
        catch (OperationCanceledException) when (ended.IsCancellationRequested)
        {
            // The only way that a live feed ends.
        }
        finally
        {
            Interlocked.Decrement(ref readers);
        }
    }

    public void Dispose() => reading.Dispose();

    private static byte[] Format(FeedEvent happened) =>
        Encoding.UTF8.GetBytes(
            $"event: {EventNames.Of(happened.GetType())}\nid: {happened.Position}\ndata: {JsonSerializer.Serialize(happened, AiemJson.Options)}\n\n"
        );

    /// <summary>By hand, since the framework's writer cannot send comments. The gateway passes on no header before the first byte.</summary>
    private async Task WriteAsync(HttpResponse response, string feed, long position, CancellationToken cancel)
    {
        await response.WriteAsync($": {feed}\n\n", cancel);
        while (true)
        {
            if (!await journal.Heads[feed].WaitForAsync(position + 1, HeartbeatInterval, cancel))
            {
                await response.WriteAsync(": still here\n\n", cancel);
                continue;
            }

            var events = await ReadAsync(feed, position, cancel);
            Array.ForEach(events, bytes => response.BodyWriter.Write(bytes));
            await response.BodyWriter.FlushAsync(cancel);
            position += events.Length;
            await Task.Delay(
                events.Length == PageSize ? TimeSpan.Zero : new[] { (readers - 1) * RestPerReader, LongestRest }.Min(),
                cancel
            );
        }
    }

    private async Task<byte[][]> ReadAsync(string feed, long after, CancellationToken cancel)
    {
        var head = journal.Heads[feed].Position;
        if (tails.GetValueOrDefault(feed) is not { } known || known.End < head)
        {
            await ExtendTailAsync(feed, head, cancel);
        }

        var tail = tails[feed];
        return after >= tail.Start
            ? [.. tail.Events.Skip((int)(after - tail.Start)).Take(PageSize)]
            : [.. (await journal.ReadAsync(feed, after, PageSize, cancel)).Select(Format)];
    }

    private async Task ExtendTailAsync(string feed, long head, CancellationToken cancel)
    {
        await reading.WaitAsync(cancel);
        try
        {
            var tail = tails.GetValueOrDefault(feed) is { } known && known.End >= head - MostShared ? known : new(head - 1, []);
            if (tail.End < head)
            {
                byte[][] events = [.. tail.Events, .. (await journal.ReadAsync(feed, tail.End, MostShared, cancel)).Select(Format)];
                var dropped = Math.Max(0, events.Length - MostShared);
                tails[feed] = new(tail.Start + dropped, events[dropped..]);
            }
        }
        finally
        {
            reading.Release();
        }
    }

    /// <param name="Start">The position before its first event.</param>
    private sealed record Tail(long Start, byte[][] Events)
    {
        public long End => Start + Events.Length;
    }
}
