using Aiem.EventStore.Events;
using Aiem.EventStore.Journaling;
using Aiem.Input.Text;
using Aiem.ServiceDefaults.Http;
using Aiem.ServiceDefaults.Settings;

namespace Aiem.EventStore.Queries;

/// <summary>Lets a caller read its own writes: a read waits for the positions in <c>atLeast</c>, and says which it reflects.</summary>
public static class ReadPositions
{
    public const string Parameter = "atLeast";

    private static readonly string[] PublicFeeds =
    [
        Feeds.Links,
        Feeds.Paths,
        Feeds.Patterns,
        Feeds.Approvals,
        Feeds.Terrain,
        Feeds.Rules,
        Feeds.Alerts,
        Feeds.Acknowledgements,
        Feeds.Plans,
    ];

    /// <summary>For a read of the service's own feeds.</summary>
    public static TBuilder Reflects<TBuilder>(this TBuilder routes, params string[] feeds)
        where TBuilder : IEndpointConventionBuilder =>
        routes.Reflects(feeds, (http, _) => Task.FromResult(http.RequestServices.GetRequiredService<Journal>().Heads));

    /// <param name="progress">Gives how far the answer has come in each feed, once there is any answer.</param>
    public static TBuilder Reflects<TBuilder>(
        this TBuilder routes,
        string[] feeds,
        Func<HttpContext, CancellationToken, Task<Watermarks>> progress
    )
        where TBuilder : IEndpointConventionBuilder =>
        routes
            .WithMetadata(new ReflectedFeeds(feeds))
            .AddEndpointFilter(
                async (context, next) =>
                {
                    var http = context.HttpContext;
                    RefuseUnusableQuery(http);
                    FeedPosition[] wanted = [.. WantedPositions(http.Request).Where(position => feeds.Contains(position.Feed))];
                    var reached = await WaitAsync(http, wanted, progress);
                    var reflected = feeds.Select(feed => new FeedPosition(feed, reached[feed].Position));
                    http.Response.Headers[FeedPosition.Header] = string.Join(", ", reflected);
                    return await next(context);
                }
            );

    private static async Task<Watermarks> WaitAsync(
        HttpContext http,
        FeedPosition[] positions,
        Func<HttpContext, CancellationToken, Task<Watermarks>> progress
    )
    {
        var stopping = http.RequestServices.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(http.RequestAborted, stopping);
        limit.CancelAfter(http.RequestServices.GetRequiredService<ServiceSettings>().MaxWait);
        try
        {
            var reached = await progress(http, limit.Token);
            foreach (var (feed, position) in positions)
            {
                await reached[feed].WaitForAsync(position, limit.Token);
            }

            return reached;
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            var withWhat = positions.Length == 0 ? "" : $" with {string.Join(", ", positions)}";
            throw RefusalException.Unavailable($"The service has not caught up{withWhat} yet.");
        }
    }

    private static IEnumerable<FeedPosition> WantedPositions(HttpRequest request) =>
        request.Query[Parameter].SelectMany(value => value!.Split(',', StringSplitOptions.RemoveEmptyEntries)).Select(ParsePosition);

    private static FeedPosition ParsePosition(string text)
    {
        if (!FeedPosition.TryParse(text, out var position) || !PublicFeeds.Contains(position.Feed))
        {
            throw RefusalException.Invalid(Parameter, $"{PlainText.Quote(text)} is not a position such as links:42");
        }

        return position;
    }

    private static void RefuseUnusableQuery(HttpContext http)
    {
        var query = http.Request.Query;

        // Answering with the present would pass it off as the past.
        if (query.ContainsKey(AsOf.Parameter) && http.GetEndpoint()?.Metadata.GetMetadata<ReadsThePast>() is null)
        {
            throw RefusalException.Invalid(AsOf.Parameter, "this route cannot read the past; links, patterns, rules and alerts can");
        }

        foreach (var (name, values) in query)
        {
            if (values.ToString().Contains('\0'))
            {
                throw RefusalException.Invalid(name, "it holds the unprintable character U+0000");
            }
        }
    }
}
