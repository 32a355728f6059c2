using Aiem.Formats;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;
using Aiem.PatternCatalog.Patterns;

namespace Aiem.PatternCatalog.Editing;

public static class ImportPatterns
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/imports/patterns", ImportAsync)
            .Named("importPatterns", "Imports the patterns of a study in JSON, or of the files in multipart `file`. All or nothing.")
            .Needs(Access.Regulate)
            .IsImport();

    private static async Task<IResult> ImportAsync(HttpContext http, CommandRunner commands, [AsParameters] ImportQuery query)
    {
        var builder = new StudyBuilder(new InputLog()) { NeedsRules = false, TakesLinks = false };
        StudyReader.Read(await http.ReadFilesAsync(), builder);
        builder.Log.ThrowIfRefused();
        var patterns = builder.Build().Patterns;
        if (patterns.Count == 0)
        {
            builder.Log.Warn(new("file", "The import"), "there is no antenna pattern in it");
        }

        return await commands.RunAsync(http, Feeds.Patterns, async transaction =>
        {
            var found = await transaction.Session.LoadManyAsync<StoredPattern>(http.RequestAborted, patterns.Select(pattern => pattern.Id));
            var latest = found.ToDictionary(stored => stored.Id, stored => stored.Latest);
            var plan = Imports.Plan(
                patterns,
                pattern => pattern.Id,
                id => latest.GetValueOrDefault(id)?.Pattern,
                "pattern",
                mayOverwrite: _ => query.Replace is true
            );
            if (query.DryRun is not true)
            {
                foreach (var pattern in plan.Added.Concat(plan.Changed))
                {
                    transaction.Append(pattern.Id, PutPattern.Decide(latest.GetValueOrDefault(pattern.Id), pattern)!);
                }
            }

            return Reply.Ok(plan.ToResult(builder.Log));
        });
    }
}
