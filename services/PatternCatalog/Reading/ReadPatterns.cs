using System.ComponentModel;
using System.Net.Mime;
using Aiem.EventStore.MartenTables;
using Aiem.PatternCatalog.Diagrams;
using Aiem.PatternCatalog.Patterns;

namespace Aiem.PatternCatalog.Reading;

public static class ReadPatterns
{
    private const string AboutVersion = "An earlier version, from 1. The latest if absent.";

    public static void Map(RouteGroupBuilder patterns)
    {
        patterns.MapGet("", ListAsync).TakesAsOf().Named("listPatterns", "The latest version of each pattern, in order of id.");

        patterns
            .MapGet("/{id}", GetAsync)
            .Named("getPattern", "One pattern. Its ETag is its version.")
            .TakesAsOf()
            .Produces<Pattern>()
            .Refuses(StatusCodes.Status404NotFound);

        patterns
            .MapGet("/{id}/versions", ListVersionsAsync)
            .Named("listPatternVersions", "Every version of a pattern, the oldest first.")
            .Refuses(StatusCodes.Status404NotFound);

        patterns
            .MapGet("/{id}/diagram.svg", DrawAsync)
            .Named("drawPattern", "A polar diagram of a pattern.")
            .TakesAsOf()
            .Produces<string>(StatusCodes.Status200OK, MediaTypeNames.Image.Svg)
            .Refuses(StatusCodes.Status404NotFound);
    }

    private static async Task<Page<Pattern>> ListAsync(
        [AsParameters] PageQuery page,
        HttpContext http,
        IQuerySession session,
        AsOfReader asOfReader,
        CancellationToken cancel
    )
    {
        IEnumerable<PatternVersion> versions;
        if (AsOf.Of(http) is { } time)
        {
            var streams = await asOfReader.ListAsync(StoredPattern.Events, time, SqlFilter.None, page, cancel);
            versions = streams.Select(stream => StoredPattern.VersionIn(stream.Event));
        }
        else
        {
            var documents = await page.LoadAsync<StoredPattern>(session, SqlFilter.None, cancel);
            versions = documents.Select(stored => stored.Latest);
        }

        return page.ToPage(versions, version => version.Pattern.Id, version => version.Pattern);
    }

    private static async Task<IResult> GetAsync(
        string id,
        [Description(AboutVersion)] int? version,
        HttpContext http,
        IQuerySession session
    )
    {
        var found = await LoadAsync(session, id, version, AsOf.Of(http), http.RequestAborted);
        return Versions.Answer(http, found.Pattern, found.Version);
    }

    private static async Task<Page<PatternVersion>> ListVersionsAsync(
        string id,
        [AsParameters] PageQuery page,
        IQuerySession session,
        CancellationToken cancel
    )
    {
        var after = page.AfterNumber() ?? 0;
        var versions = await LoadAllAsync(session, id, cancel);
        return page.ToPage(versions.Where(found => found.Version > after), found => found.Version.ToString(), found => found);
    }

    private static async Task<IResult> DrawAsync(
        string id,
        [Description(AboutVersion)] int? version,
        HttpContext http,
        IQuerySession session
    )
    {
        var found = await LoadAsync(session, id, version, AsOf.Of(http), http.RequestAborted);
        http.Response.Headers.ContentSecurityPolicy = "default-src 'none'";
        return Results.Text(PolarDiagram.Draw(found), $"{MediaTypeNames.Image.Svg}; charset=utf-8");
    }

    /// <param name="version">Null for the latest.</param>
    /// <param name="time">Null for the present.</param>
    private static async Task<PatternVersion> LoadAsync(
        IQuerySession session,
        string id,
        int? version,
        DateTimeOffset? time,
        CancellationToken cancel
    )
    {
        if (version is null && time is null)
        {
            return await StoredPattern.LoadLatestAsync(session, id, cancel);
        }

        var versions = await LoadAllAsync(session, id, cancel);
        var found = versions
            .Where(candidate => version is null || candidate.Version == version)
            .LastOrDefault(candidate => time is null || candidate.At <= time);
        if (found is null)
        {
            throw RefusalException.NotFound(
                time is null ? $"Pattern {id} has no version {version}." : $"Pattern {id} had no such version at that time."
            );
        }

        return found;
    }

    private static async Task<IEnumerable<PatternVersion>> LoadAllAsync(IQuerySession session, string id, CancellationToken cancel)
    {
        var stream = await session.Events.FetchStreamAsync(id, token: cancel);
        if (stream.Count == 0)
        {
            throw StoredPattern.NoSuchPattern(id);
        }

        return stream.Select(stored => StoredPattern.VersionIn((FeedEvent)stored.Data));
    }
}
