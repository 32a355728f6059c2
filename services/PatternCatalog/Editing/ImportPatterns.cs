using Aiem.Formats;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;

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
            var stored = (
                await transaction.Session.LoadManyAsync<StoredPattern>(http.RequestAborted, patterns.Select(pattern => pattern.Id))
            ).ToDictionary(found => found.Id, found => found.Latest);
            var plan = Imports.Plan(
                patterns,
                pattern => pattern.Id,
                id => stored.GetValueOrDefault(id)?.Pattern,
                "pattern",
                _ => query.Replace is true
            );
            foreach (var pattern in query.DryRun is true ? [] : plan.Added.Concat(plan.Changed))
            {
                transaction.Append(pattern.Id, PutPattern.Decide(stored.GetValueOrDefault(pattern.Id), pattern)!);
            }

            return Reply.Ok(plan.ToResult(builder.Log));
        });
    }
}
