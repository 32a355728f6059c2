using System.Net.Mime;
using Aiem.EventStore.Events;

namespace Aiem.InterferenceEngine.Inputs;

/// <summary>
/// Lets a client change patterns, rules and links as one step, although three services commit them: while it holds the engine, nothing
/// is judged. A hold is an open connection, so a client that dies cannot leave the engine waiting.
/// </summary>
public sealed class EngineHolds
{
    private static readonly TimeSpan MaxDuration = TimeSpan.FromMinutes(15);

    private readonly Watermark finishedWatermark = new();
    private long startedCount;
    private long finishedCount;

    /// <summary>How many holds there have ever been.</summary>
    public long Started => Volatile.Read(ref startedCount);

    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/engine/holds", (HttpContext http, EngineHolds holds, IHostApplicationLifetime lifetime) =>
                holds.HoldAsync(http, lifetime.ApplicationStopping)
            )
            .Named("holdEngine", "Keeps the engine from judging until this call's connection closes, and for 15 minutes at most.")
            .WithTags("alerts")
            .Needs(Access.Regulate)
            .Produces<string>(StatusCodes.Status200OK, MediaTypeNames.Text.Plain);

    /// <returns>How many holds had started, all of which have now ended.</returns>
    public async Task<long> WaitForAllToEndAsync(CancellationToken cancel)
    {
        while (true)
        {
            var count = Started;
            await finishedWatermark.WaitForAsync(count, cancel);

            // Holds end in any order, so the counts prove that all have ended only if none started meanwhile.
            if (count == Started)
            {
                return count;
            }
        }
    }

    private async Task HoldAsync(HttpContext http, CancellationToken stopping)
    {
        Interlocked.Increment(ref startedCount);
        try
        {
            using var released = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
            http.Response.ContentType = MediaTypeNames.Text.Plain;
            await http.Response.WriteAsync("held\n", released.Token);
            await Task.Delay(MaxDuration, released.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            var count = Interlocked.Increment(ref finishedCount);
            finishedWatermark.RaiseTo(count);
        }
    }
}
