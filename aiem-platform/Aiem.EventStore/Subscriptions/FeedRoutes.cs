using System.ComponentModel;
using System.Net.Mime;
using Aiem.EventStore.Journaling;
using Aiem.Input.Text;
using Aiem.ServiceDefaults.Http;
using Microsoft.AspNetCore.Mvc;

namespace Aiem.EventStore.Subscriptions;

/// <summary>A feed over HTTP: in pages, or live as server-sent events.</summary>
public static class FeedRoutes
{
    private const string LastEventHeader = "Last-Event-ID";

    public static RouteHandlerBuilder MapFeed(this RouteGroupBuilder api, string feed) =>
        api.MapGet(
                $"/feeds/{feed}",
                (
                    HttpContext http,
                    Journal journal,
                    [Description("The position after which to start.")] string? after,
                    [FromHeader(Name = LastEventHeader), Description("Where a live feed resumes.")] string? lastEventId,
                    [AsParameters] PageQuery page
                ) => ReadAsync(http, journal, feed, after, lastEventId, page)
            )
            .WithName($"follow{char.ToUpperInvariant(feed[0])}{feed[1..]}")
            .WithTags("feeds")
            .Needs(Access.ReadEverything)
            .WithSummary($"The events of the {feed} feed, in order. With Accept: text/event-stream, live.")
            .Produces<Page<FeedEvent>>(StatusCodes.Status200OK, MediaTypeNames.Application.Json, MediaTypeNames.Text.EventStream)
            .Refuses(StatusCodes.Status409Conflict);

    private static async Task<IResult> ReadAsync(
        HttpContext http,
        Journal journal,
        string feed,
        string? after,
        string? lastEventId,
        PageQuery page
    )
    {
        var start = page.AfterNumber() ?? ParsePosition(feed, nameof(after), after);
        var wantsLiveFeed = http.Request.GetTypedHeaders().Accept.Any(accepted => accepted.MediaType == MediaTypeNames.Text.EventStream);
        if (wantsLiveFeed)
        {
            var position = ParsePosition(feed, LastEventHeader, lastEventId) ?? start ?? journal.Heads[feed].Position;
            await http.RequestServices.GetRequiredService<LiveFeeds>().StreamAsync(http, feed, position);
            return Results.Empty;
        }

        var events = await journal.ReadAsync(feed, start ?? 0, page.Size() + 1, http.RequestAborted);
        return Results.Ok(page.ToPage(events, happened => happened.Position.ToString(), happened => happened));
    }

    private static long? ParsePosition(string feed, string parameter, string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        var withFeed = text.Contains(':') ? text : $"{feed}:{text}";
        if (FeedPosition.TryParse(withFeed, out var position) && position.Feed == feed)
        {
            return position.Position;
        }

        throw RefusalException.Invalid(parameter, $"{PlainText.Quote(text)} is not a position in the {feed} feed");
    }
}
