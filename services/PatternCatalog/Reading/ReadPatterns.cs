using System.ComponentModel;
using System.Net.Mime;
using Aiem.EventStore.MartenTables;
using Aiem.PatternCatalog.Diagrams;

namespace Aiem.PatternCatalog.Reading;

public static class ReadPatterns
{
    internal const string AboutVersion = "An earlier version, from 1. The latest if absent.";

    public static void Map(RouteGroupBuilder patterns)
    {
        patterns
            .MapGet(
                "",
                async (
                    [AsParameters] PageQuery page,
                    HttpContext http,
                    IQuerySession session,
                    AsOfReader asOfReader,
                    CancellationToken cancel
                ) =>
                    page.ToPage(
                        AsOf.Of(http) is { } time
                            ? (await asOfReader.ListAsync(StoredPattern.Events, time, SqlFilter.None, page, cancel)).Select(last =>
                                StoredPattern.VersionIn(last.Event)
                            )
                            : (await page.LoadAsync<StoredPattern>(session, SqlFilter.None, cancel)).Select(stored => stored.Latest),
                        version => version.Pattern.Id,
                        version => version.Pattern
                    )
            )
            .TakesAsOf()
            .Named("listPatterns", "The latest version of each pattern, in order of id.");

        patterns
            .MapGet("/{id}", async (string id, [Description(AboutVersion)] int? version, HttpContext http, IQuerySession session) =>
            {
                var found = await LoadAsync(session, id, version, AsOf.Of(http), http.RequestAborted);
                return Versions.Answer(http, found.Pattern, found.Version);
            })
            .Named("getPattern", "One pattern. Its ETag is its version.")
            .TakesAsOf()
            .Produces<Pattern>()
            .Refuses(StatusCodes.Status404NotFound);

        patterns
            .MapGet("/{id}/versions", async (string id, [AsParameters] PageQuery page, IQuerySession session, CancellationToken cancel) =>
            {
                var after = page.AfterNumber() ?? 0;
                var versions = await LoadAllAsync(session, id, cancel);
                return page.ToPage(versions.Where(found => found.Version > after), found => found.Version.ToString(), found => found);
            })
            .Named("listPatternVersions", "Every version of a pattern, the oldest first.")
            .Refuses(StatusCodes.Status404NotFound);

        patterns
            .MapGet(
                "/{id}/diagram.svg",
                async (string id, [Description(AboutVersion)] int? version, HttpContext http, IQuerySession session) =>
                {
                    var found = await LoadAsync(session, id, version, AsOf.Of(http), http.RequestAborted);
                    http.Response.Headers.ContentSecurityPolicy = "default-src 'none'";
                    return Results.Text(PolarDiagram.Draw(found), $"{MediaTypeNames.Image.Svg}; charset=utf-8");
                }
            )
            .Named("drawPattern", "A polar diagram of a pattern.")
            .TakesAsOf()
            .Produces<string>(StatusCodes.Status200OK, MediaTypeNames.Image.Svg)
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<PatternVersion> LoadAsync(
        IQuerySession session,
        string id,
        int? version,
        DateTimeOffset? time,
        CancellationToken cancel
    ) =>
        version is null && time is null
            ? await StoredPattern.LoadLatestAsync(session, id, cancel)
            : (await LoadAllAsync(session, id, cancel)).LastOrDefault(found =>
                found.Version == (version ?? found.Version) && !(found.At > time)
            )
                ?? throw RefusalException.NotFound(
                    time is null ? $"Pattern {id} has no version {version}." : $"Pattern {id} had no such version at that time."
                );

    private static async Task<IEnumerable<PatternVersion>> LoadAllAsync(IQuerySession session, string id, CancellationToken cancel)
    {
        if (await session.Events.FetchStreamAsync(id, token: cancel) is not { Count: > 0 } stream)
        {
            throw StoredPattern.NoSuchPattern(id);
        }

        return stream.Select(stored => StoredPattern.VersionIn((FeedEvent)stored.Data));
    }
}
