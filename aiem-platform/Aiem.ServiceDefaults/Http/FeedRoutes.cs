using System.ComponentModel;
using System.Net.Mime;
using System.Text.Json;
using Aiem.Formats.Input;
using Aiem.ServiceDefaults.Storage;
using Microsoft.AspNetCore.Mvc;

namespace Aiem.ServiceDefaults.Http;

/// <summary>A feed over HTTP: in pages, or live as server-sent events.</summary>
public static class FeedRoutes
{
    private const string LastEventHeader = "Last-Event-ID";
    private const int LivePageSize = 200;

    // Well inside the idle limits of proxies.
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(15);

    public static RouteHandlerBuilder MapFeed(this RouteGroupBuilder api, string feed) =>
        api.MapGet(
                $"/feeds/{feed}",
                async (
                    HttpContext http,
                    Journal journal,
                    [Description("The position after which to start.")] string? after,
                    [FromHeader(Name = LastEventHeader), Description("Where a live feed resumes.")] string? lastEventId,
                    [AsParameters] PageQuery page
                ) =>
                {
                    var start = page.AfterNumber() ?? ParsePosition(feed, "after", after);
                    if (http.Request.GetTypedHeaders().Accept.Any(accepted => accepted.MediaType == MediaTypeNames.Text.EventStream))
                    {
                        await StreamAsync(
                            http,
                            journal,
                            feed,
                            ParsePosition(feed, LastEventHeader, lastEventId) ?? start ?? journal.Heads[feed].Position
                        );
                        return Results.Empty;
                    }

                    var events = await journal.ReadAsync(feed, start ?? 0, page.Size() + 1, http.RequestAborted);
                    return Results.Ok(page.ToPage(events, happened => happened.Position.ToString(), happened => happened));
                }
            )
            .WithName($"follow{char.ToUpperInvariant(feed[0])}{feed[1..]}")
            .WithTags("feeds")
            .Needs(Access.ReadEverything)
            .WithSummary($"The events of the {feed} feed, in order. With Accept: text/event-stream, live.")
            .Produces<Page<FeedEvent>>(StatusCodes.Status200OK, MediaTypeNames.Application.Json, MediaTypeNames.Text.EventStream)
            .Refuses(StatusCodes.Status409Conflict);

    private static long? ParsePosition(string feed, string parameter, string? text) =>
        string.IsNullOrEmpty(text) ? null
        : FeedPosition.TryParse(text.Contains(':') ? text : $"{feed}:{text}", out var position) && position.Feed == feed ? position.Position
        : throw RefusalException.Invalid(parameter, $"{PlainText.Quote(text)} is not a position in the {feed} feed");

    /// <summary>Each reader pulls pages from the store at its own pace, so a slow one holds no more than a page.</summary>
    private static async Task StreamAsync(HttpContext http, Journal journal, string feed, long position)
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
        try
        {
            // Written by hand, since the framework's writer cannot send comments. The gateway passes on no header before the first byte.
            await http.Response.WriteAsync($": {feed}\n\n", ended.Token);
            while (true)
            {
                var events = await journal
                    .Heads[feed]
                    .WaitForAsync(long.CreateSaturating((Int128)position + 1), HeartbeatInterval, ended.Token)
                    ? await journal.ReadAsync(feed, position, LivePageSize, ended.Token)
                    : [];
                await http.Response.WriteAsync(events.Count == 0 ? ": still here\n\n" : string.Concat(events.Select(Format)), ended.Token);
                position += events.Count;
            }
        }
        catch (OperationCanceledException) when (ended.IsCancellationRequested)
        {
            // The only way that a live feed ends.
        }
    }

    private static string Format(FeedEvent happened) =>
        $"event: {EventNames.Of(happened.GetType())}\nid: {happened.Position}\ndata: {JsonSerializer.Serialize(happened, AiemJson.Options)}\n\n";
}
