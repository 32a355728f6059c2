using System.ComponentModel;
using Aiem.Formats.Checks;
using Aiem.Formats.Input;
using Aiem.LinkRegistry.Licensing;

namespace Aiem.LinkRegistry.Importing;

/// <summary>Stores a file's links in one transaction, so that half an import is never seen and raises no alert.</summary>
public static class ImportLinks
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/imports/links", ImportAsync)
            .Named("importLinks", "Imports the links of a study in JSON, or of the files in multipart `file`. All or nothing.")
            .IsImport();

    private static async Task<IResult> ImportAsync(
        HttpContext http,
        Commands commands,
        [AsParameters] ImportQuery query,
        [Description("Goes before every link's id.")] string? prefix
    )
    {
        var builder = new StudyBuilder(new InputLog()) { NeedsRules = false };
        await http.ReadStudyAsync(builder);
        var study = builder.Build();
        if (study.Patterns.Count > 0 || study.Rules is not null)
        {
            builder.Log.Warn(new("file", "The import"), "only its links were taken; patterns go to /imports/patterns, and rules to /rules");
        }

        var links = WithPrefix(study.Links, prefix);
        return await commands.RunAsync(http, Feeds.Links, async transaction =>
        {
            var stored = (
                await transaction.Session.LoadManyAsync<StoredLink>(http.RequestAborted, links.Select(link => link.Id))
            ).ToDictionary(found => found.Id, found => found.Link);
            var plan = Imports.Plan(links, link => link.Id, stored.GetValueOrDefault, "link", _ => query.Replace is true);
            if (query.DryRun is not true)
            {
                plan.Added.ForEach(link =>
                    transaction.Append(link.Id, new LinkAdded { Link = link, Reason = Statuses.Reason("Imported", link) })
                );
                plan.Changed.ForEach(link =>
                    transaction.Append(
                        link.Id,
                        new LinkChanged
                        {
                            Before = stored[link.Id],
                            After = link,
                            Reason = Statuses.Reason("Imported", link),
                        }
                    )
                );
            }

            return Reply.Ok(plan.ToResult(builder.Log));
        });
    }

    private static IReadOnlyList<Link> WithPrefix(IReadOnlyList<Link> links, string? prefix)
    {
        if (string.IsNullOrEmpty(prefix))
        {
            return links;
        }

        Link[] prefixed = [.. links.Select(link => link with { Id = prefix + link.Id })];
        foreach (var link in prefixed)
        {
            new Checker((field, cause) => throw RefusalException.Invalid(field, $"it gives an id that is not valid: {cause}")).Id(
                "prefix",
                link.Id
            );
        }

        return prefixed;
    }
}
