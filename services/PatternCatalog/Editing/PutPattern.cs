using Aiem.Input.Json;
using Aiem.PatternCatalog.Patterns;

namespace Aiem.PatternCatalog.Editing;

public static class PutPattern
{
    /// <summary>Null if nothing differs.</summary>
    public static FeedEvent? Decide(PatternVersion? latest, Pattern pattern)
    {
        if (latest is null)
        {
            return new PatternAdded { Pattern = pattern };
        }

        if (AiemJson.SameContent(latest.Pattern, pattern))
        {
            return null;
        }

        return new PatternChanged { Pattern = pattern, Version = latest.Version + 1 };
    }

    public static void Map(RouteGroupBuilder patterns) =>
        patterns
            .MapPut("/{id}", PutAsync)
            .Named("putPattern", "Adds a pattern, or gives it a new version. Its ETag is that version.")
            .AcceptsJson<Pattern>()
            .Needs(Access.Regulate)
            .Produces<Pattern>()
            .Produces<Pattern>(StatusCodes.Status201Created)
            .Refuses(StatusCodes.Status412PreconditionFailed);

    private static async Task<IResult> PutAsync(string id, HttpContext http, CommandRunner commands)
    {
        var pattern = await http.ReadJsonAsync(fields => PatternJson.Read(fields, id));
        return await commands.RunAsync(http, Feeds.Patterns, async transaction =>
        {
            var stored = await transaction.Session.LoadAsync<StoredPattern>(id, http.RequestAborted);
            var latest = stored?.Latest;
            Versions.CheckIfMatch(http, latest?.Version, $"Pattern {id}", required: false);
            if (Decide(latest, pattern) is not { } happened)
            {
                return Reply.Ok(pattern, latest?.Version);
            }

            transaction.Append(id, happened);
            if (happened is PatternChanged changed)
            {
                return Reply.Ok(pattern, changed.Version);
            }

            return Reply.Created("patterns", id, pattern, version: 1);
        });
    }
}
