using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Net.Mime;
using System.Text;
using System.Text.Json;
using Aiem.EventStore.Events;
using Aiem.EventStore.Journaling;
using Aiem.ServiceDefaults.Diagnostics;
using Aiem.ServiceDefaults.Http;

namespace Aiem.EventStore.Subscriptions;

/// <summary>
/// Feeds as server-sent events. Each reader pulls pages at its own pace, and nothing is queued for it, so a slow one never holds more than a page.
/// </summary>
internal sealed class LiveFeeds
{
    private const int PageSize = 200;
    private const int MaxSharedBytesPerFeed = 32 << 20;

    // Well inside the idle limits of proxies.
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(15);

    // No reader can cancel a shared read, and one on a connection that was dropped silently would hold them all up.
    private static readonly TimeSpan ReadTimeout = TimeSpan.FromSeconds(30);

    // Each flush costs a packet at every proxy. So the more readers there are, the longer each pauses to let events gather.
    private static readonly TimeSpan PausePerReader = TimeSpan.FromMilliseconds(1);
    private static readonly TimeSpan MaxPause = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<string, SharedPages> shared = [];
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

    private static byte[] Format(FeedEvent happened) =>
        Encoding.UTF8.GetBytes(
            $"event: {EventNames.Of(happened.GetType())}\nid: {happened.Position}\ndata: {JsonSerializer.Serialize(happened, AiemJson.Options)}\n\n"
        );

    /// <summary>By hand, since the framework's writer cannot send comments. The gateway passes on no header before the first byte.</summary>
    private async Task WriteAsync(HttpResponse response, string feed, long position, CancellationToken cancel)
    {
        var pages = shared.GetOrAdd(feed, PagesOf);
        await response.WriteAsync($": {feed}\n\n", cancel);
        while (true)
        {
            if (!await journal.Heads[feed].WaitForAsync(position + 1, HeartbeatInterval, cancel))
            {
                await response.WriteAsync(": still here\n\n", cancel);
                continue;
            }

            var head = journal.Heads[feed].Position;
            foreach (var bytes in await pages.ReadAsync(position, head, cancel))
            {
                response.BodyWriter.Write(bytes);
                position++;
            }

            await response.BodyWriter.FlushAsync(cancel);
            if (position >= head)
            {
                var pause = (readers - 1) * PausePerReader;
                await Task.Delay(pause < MaxPause ? pause : MaxPause, cancel);
            }
        }
    }

    private SharedPages PagesOf(string feed) => new((after, maxCount) => ReadAsync(feed, after, maxCount), PageSize, MaxSharedBytesPerFeed);

    private async Task<IEnumerable<byte[]>> ReadAsync(string feed, long after, int maxCount)
    {
        using var timeout = new CancellationTokenSource(ReadTimeout);
        var events = await journal.ReadAsync(feed, after, maxCount, timeout.Token);
        return events.Select(Format);
    }
}
