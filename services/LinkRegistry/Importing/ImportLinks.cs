using System.ComponentModel;
using Aiem.Formats;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;
using Aiem.LinkRegistry.Filing;
using Aiem.LinkRegistry.Licensing;
using Aiem.LinkRegistry.Links;

namespace Aiem.LinkRegistry.Importing;

/// <summary>Stores a file's links in one transaction, so that half an import is never seen and raises no alert.</summary>
public static class ImportLinks
{
    public static void Map(RouteGroupBuilder api) =>
        api.MapPost("/imports/links", ImportAsync)
            .Named("importLinks", "Imports the links of a study in JSON, or of the files in multipart `file`. All or nothing.")
            .Needs(Access.Apply)
            .IsImport();

    private static async Task<IResult> ImportAsync(
        HttpContext http,
        CommandRunner commands,
        IQuerySession session,
        EngineClient engineClient,
        [AsParameters] ImportQuery query,
        [Description("Goes before every link's id.")] string? prefix
    )
    {
        var authorizer = LinkWriteAuthorizer.Of(http);
        var (study, log) = await ReadStudyAsync(http, session, authorizer, prefix);
        var replace = query.Replace is true;
        var callSigns = (study.Licences ?? []).Select(licence => licence.CallSign).ToHashSet();

        // Only these imports can end a link. That is a decision, which records the inputs that it saw.
        var seen = new InputPositions();
        if (callSigns.Count > 0 || replace)
        {
            seen = await engineClient.GetInputsOrLastKnownAsync(http.RequestAborted);
        }

        return await commands.RunAsync(http, Feeds.Links, async transaction =>
        {
            var stored = await LoadAndCheckAsync(study.Links, authorizer, transaction.Session, http.RequestAborted);
            var inputs = seen.At(transaction);
            var update = await LicenceUpdate.DecideAsync(study, inputs, transaction.Session, http.RequestAborted);
            var links = study.Links;
            if (!replace)
            {
                links = [.. links.Select(link => update.KeepingDecisions(link, log))];
            }

            var plan = Imports.Plan(
                links,
                link => link.Id,
                stored.GetValueOrDefault,
                "link",
                mayOverwrite: link => replace || IsOfImportedLicence(link, stored[link.Id], callSigns)
            );
            WarnOfStatusChanges(plan.Changed, stored, log);
            if (query.DryRun is not true)
            {
                AppendLinks(transaction, plan, stored, inputs);
                update.AppendTo(transaction);
            }

            var result = plan.ToResult(log) with { Retired = update.Retirements.Count, NotEvaluated = [.. study.UnusablePaths()] };
            return Reply.Ok(result);
        });
    }

    /// <returns>The links as they are to be stored, and the log of what reading them found.</returns>
    private static async Task<(Study Study, InputLog Log)> ReadStudyAsync(
        HttpContext http,
        IQuerySession session,
        LinkWriteAuthorizer authorizer,
        string? prefix
    )
    {
        var builder = new StudyBuilder(new InputLog()) { NeedsRules = false };
        var files = await http.ReadFilesAsync();
        StudyReader.Read(files, builder);
        if (builder.Log.ProblemCount > 0)
        {
            // A caller who may not write these links is told so before it is told what is wrong with them.
            Link[] drafts = [.. builder.Build().Links.Select(link => link with { Id = prefix + link.Id })];
            await authorizer.CheckDraftsAsync(session, drafts, http.RequestAborted);
        }

        builder.Log.ThrowIfRefused();
        authorizer.CheckMayImport(builder.Build());
        var study = IdPrefix.Apply(LinksOf(builder), prefix);
        study = study with { Links = [.. study.Links.Select(authorizer.WithDefaultLicensee)] };
        return (study, builder.Log);
    }

    /// <summary>A national register is the authority on its own licences, so it may always update their links.</summary>
    private static bool IsOfImportedLicence(Link imported, Link stored, HashSet<string> importedCallSigns)
    {
        if (imported.CallSign is null || !importedCallSigns.Contains(imported.CallSign))
        {
            return false;
        }

        return stored.CallSign is null || stored.CallSign == imported.CallSign;
    }

    private static void WarnOfStatusChanges(List<Link> changed, Dictionary<string, Link> stored, InputLog log)
    {
        foreach (var link in changed)
        {
            var before = stored[link.Id].Status;
            if (link.Status != before)
            {
                log.Warn(new("status", $"Link {link.Id}"), $"it goes from {AiemJson.NameOf(before)} to {AiemJson.NameOf(link.Status)}");
            }
        }
    }

    private static void AppendLinks(
        JournalTransaction transaction,
        ImportPlan<Link> plan,
        Dictionary<string, Link> stored,
        InputPositions inputs
    )
    {
        foreach (var link in plan.Added)
        {
            transaction.Append(link.Id, new LinkAdded { Link = link, Reason = LinkLifecycle.Reason("Imported", link) });
        }

        foreach (var link in plan.Changed)
        {
            transaction.Append(link.Id, LinkLifecycle.Overwrite(stored[link.Id], link, "Imported", inputs));
        }
    }

    /// <returns>The stored links that these would overwrite or replace.</returns>
    private static async Task<Dictionary<string, Link>> LoadAndCheckAsync(
        IReadOnlyList<Link> links,
        LinkWriteAuthorizer authorizer,
        IQuerySession session,
        CancellationToken cancel
    )
    {
        var stored = await StoredLink.LoadManyAsync(session, links.SelectMany(link => new[] { link.Id, link.Replaces }), cancel);
        foreach (var link in links)
        {
            authorizer.CheckMayWrite(link, stored);
        }

        var afterImport = links.UnionBy(stored.Values, link => link.Id).ToDictionary(link => link.Id);
        Replacement.Check(links, stored, afterImport);
        return stored;
    }

    private static Study LinksOf(StudyBuilder builder)
    {
        var study = builder.Build();
        var location = new InputLocation("file", "The import");
        if (!builder.HasLinks)
        {
            throw RefusalException.Invalid("file", "there are no links in it");
        }

        if (study.Patterns.Count > 0 || study.Rules is not null)
        {
            builder.Log.Warn(location, "only its links were taken; patterns go to /imports/patterns, and rules to /rules");
        }

        if (builder.ExpectsPatterns)
        {
            builder.Log.Warn(
                location,
                "its patterns' names were not checked; a link that names one which the catalog lacks shows under /not-evaluated"
            );
        }

        return study;
    }
}
