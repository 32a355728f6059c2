using System.Net.Mime;
using Aiem.EventStore.Events;

namespace Aiem.InterferenceEngine.Judging;

/// <summary>
/// Lets a client change patterns, rules and links as one step, although three services commit them: while it holds the engine, nothing
/// is judged. A hold is an open connection, so a client that dies cannot leave the engine waiting.
/// </summary>
public sealed class Holds
{
    private static readonly TimeSpan MaxDuration = TimeSpan.FromMinutes(15);

    private readonly Watermark ended = new();
    private long started;
    private long finished;

    /// <summary>How many holds there have ever been.</summary>
    public long Started => Volatile.Read(ref started);

    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/engine/holds", (HttpContext http, Holds holds, IHostApplicationLifetime lifetime) =>
                holds.HoldAsync(http, lifetime.ApplicationStopping)
            )
            .Named("holdEngine", "Keeps the engine from judging until this call's connection closes, and for 15 minutes at most.")
            .WithTags("alerts")
            .Needs(Access.Regulate)
            .Produces<string>(StatusCodes.Status200OK, MediaTypeNames.Text.Plain);

    /// <returns>How many holds had started, all of which have now ended.</returns>
    public async Task<long> WaitForAllToEndAsync(CancellationToken cancel)
    {
        long seen;
        do
        {
            await ended.WaitForAsync(seen = Started, cancel);
        } while (seen != Started);
        return seen;
    }

    private async Task HoldAsync(HttpContext http, CancellationToken stopping)
    {
        Interlocked.Increment(ref started);
        try
        {
            using var released = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
            http.Response.ContentType = MediaTypeNames.Text.Plain;
            await http.Response.WriteAsync("held\n", released.Token);
            await Task.Delay(MaxDuration, released.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            ended.RaiseTo(Interlocked.Increment(ref finished));
        }
    }
}
