using System.ComponentModel;
using System.Net.Mime;
using Aiem.Formats.Input;
using Microsoft.AspNetCore.Mvc;

namespace Aiem.ServiceDefaults.Http;

/// <summary>How an import treats what is already stored.</summary>
public sealed record ImportQuery
{
    [FromQuery(Name = "replace")]
    [Description("Overwrite what is stored and differs. Without it, any difference refuses the whole import.")]
    public bool? Replace { get; init; }

    [FromQuery(Name = "dryRun")]
    [Description("Answer as the import would, but store nothing.")]
    public bool? DryRun { get; init; }
}

/// <summary>What an import would do, by comparing its items with the stored ones.</summary>
public sealed record ImportPlan<T>(List<T> Added, List<T> Changed, int Unchanged)
    where T : class
{
    public ImportResult ToResult(InputLog log) =>
        new()
        {
            Added = Added.Count,
            Changed = Changed.Count,
            Unchanged = Unchanged,
            Warnings = log.Warnings,
            Assumptions = log.Assumptions,
        };
}

public static class Imports
{
    private const int MostConflictsListed = 1000;

    /// <param name="noun">Such as "link".</param>
    /// <param name="mayOverwrite">Whether this item may replace a stored one that differs.</param>
    public static ImportPlan<T> Plan<T>(
        IReadOnlyList<T> items,
        Func<T, string> idOf,
        Func<string, T?> stored,
        string noun,
        Func<T, bool> mayOverwrite
    )
        where T : class
    {
        List<T> added = [],
            changed = [];
        foreach (var item in items)
        {
            var before = stored(idOf(item));
            (
                before is null ? added
                : AiemJson.SameContent(before, item) ? null
                : changed
            )?.Add(item);
        }

        var conflicts = changed.Where(item => !mayOverwrite(item)).Select(idOf).ToList();
        return conflicts.Count == 0
            ? new(added, changed, items.Count - added.Count - changed.Count)
            : throw RefusalException.Conflict(
                $"Nothing was imported: it would overwrite {PlainText.Count(conflicts.Count, $"stored {noun}")} with other data.",
                [.. conflicts.Take(MostConflictsListed).Select(id => new Problem(id, $"The {noun} {id} is already stored, and differs."))]
            );
    }

    public static RouteHandlerBuilder IsImport(this RouteHandlerBuilder route) =>
        route
            .WithTags("imports")
            .Accepts<Study>(MediaTypeNames.Application.Json, MediaTypeNames.Multipart.FormData, "*/*")
            .Produces<ImportResult>()
            .Refuses(StatusCodes.Status409Conflict);
}
