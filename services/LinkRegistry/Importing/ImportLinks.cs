using System.ComponentModel;
using Aiem.Formats;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;
using Aiem.Input.Validation;
using Aiem.LinkRegistry.Filing;
using Aiem.LinkRegistry.Licensing;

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
        var builder = new StudyBuilder(new InputLog()) { NeedsRules = false };
        var authorizer = LinkWriteAuthorizer.Of(http);
        StudyReader.Read(await http.ReadFilesAsync(), builder);
        if (builder.Log.ProblemCount > 0)
        {
            // A caller who may not write these links is told so before it is told what is wrong with them.
            Link[] drafts = [.. builder.Build().Links.Select(link => link with { Id = prefix + link.Id })];
            await authorizer.CheckDraftsAsync(session, drafts, http.RequestAborted);
        }

        builder.Log.ThrowIfRefused();
        authorizer.CheckMayImport(builder.Build());
        var study = WithPrefix(LinksOf(builder), prefix);
        study = study with { Links = [.. study.Links.Select(authorizer.Own)] };
        var callSigns = (study.Licences ?? []).Select(string? (licence) => licence.CallSign).ToHashSet();
        var seen = callSigns.Count > 0 || query.Replace is true ? await engineClient.SeeInputsAsync(http.RequestAborted) : new();
        return await commands.RunAsync(http, Feeds.Links, async transaction =>
        {
            var stored = await LoadAndCheckAsync(study.Links, authorizer, transaction.Session, http.RequestAborted);
            var update = await LicenceUpdate.DecideAsync(study, seen.At(transaction), transaction.Session, http.RequestAborted);
            var links = query.Replace is true ? study.Links : [.. study.Links.Select(link => update.KeepingDecisions(link, builder.Log))];

            // A national register is the authority on its own licences, and always updates their links.
            var plan = Imports.Plan(
                links,
                link => link.Id,
                stored.GetValueOrDefault,
                "link",
                link =>
                    query.Replace is true
                    || (callSigns.Contains(link.CallSign) && (stored[link.Id].CallSign ?? link.CallSign) == link.CallSign)
            );

            foreach (var link in plan.Changed.Where(link => link.Status != stored[link.Id].Status))
            {
                builder.Log.Warn(
                    new("status", $"Link {link.Id}"),
                    $"it goes from {AiemJson.NameOf(stored[link.Id].Status)} to {AiemJson.NameOf(link.Status)}"
                );
            }

            if (query.DryRun is not true)
            {
                plan.Added.ForEach(link =>
                    transaction.Append(link.Id, new LinkAdded { Link = link, Reason = Statuses.Reason("Imported", link) })
                );
                plan.Changed.ForEach(link =>
                    transaction.Append(link.Id, Statuses.Overwrite(stored[link.Id], link, "Imported", seen.At(transaction)))
                );
                update.Retirements.ForEach(retired => transaction.Append(retired.After.Id, retired));
                update.PathChanges.ForEach(changed => transaction.Append(UnusablePaths.StreamOf(changed.CallSign), changed));
            }

            return Reply.Ok(
                plan.ToResult(builder.Log) with
                {
                    Retired = update.Retirements.Count,
                    NotEvaluated = [.. study.UnusablePaths()],
                }
            );
        });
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

        Replacement.Check(links, stored, links.UnionBy(stored.Values, link => link.Id).ToDictionary(link => link.Id));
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

    /// <summary>Call signs get it too, so that two copies of a register do not retire each other's links.</summary>
    private static Study WithPrefix(Study study, string? prefix)
    {
        var ids = study.Links.Select(string? (link) => link.Id).ToHashSet();
        return string.IsNullOrEmpty(prefix)
            ? study
            : study with
            {
                Links =
                [
                    .. study.Links.Select(link =>
                        link with
                        {
                            Id = Prefixed(link.Id),
                            Replaces = ids.Contains(link.Replaces) ? prefix + link.Replaces : link.Replaces,
                            CallSign = link.CallSign is null ? null : Prefixed(link.CallSign),
                        }
                    ),
                ],
                Licences = study
                    .Licences?.Select(licence =>
                        licence with
                        {
                            CallSign = Prefixed(licence.CallSign),
                            UnusablePaths = licence.UnusablePaths?.Select(path => path with { Subject = prefix + path.Subject }).ToList(),
                        }
                    )
                    .ToList(),
            };

        string Prefixed(string id)
        {
            new Validator((field, cause) => throw RefusalException.Invalid(field, $"it gives an id that is not valid: {cause}")).Id(
                "prefix",
                prefix + id
            );
            return prefix + id;
        }
    }
}
