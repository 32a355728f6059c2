using System.Net.Mime;
using Aiem.Input.Problems;
using Aiem.Input.Text;

namespace Aiem.ServiceDefaults.Http;

public static class Imports
{
    private const int MaxConflictsListed = 1000;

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
        List<T> added = [];
        List<T> changed = [];
        foreach (var item in items)
        {
            var before = stored(idOf(item));
            if (before is null)
            {
                added.Add(item);
            }
            else if (!AiemJson.SameContent(before, item))
            {
                changed.Add(item);
            }
        }

        var conflicts = changed.Where(item => !mayOverwrite(item)).Select(idOf).ToList();
        if (conflicts.Count != 0)
        {
            throw RefusalException.Conflict(
                $"Nothing was imported: it would overwrite {PlainText.Count(conflicts.Count, $"stored {noun}")} with other data.",
                [.. conflicts.Take(MaxConflictsListed).Select(id => new Problem(id, $"The {noun} {id} is already stored, and differs."))]
            );
        }

        return new(added, changed, items.Count - added.Count - changed.Count);
    }

    public static RouteHandlerBuilder IsImport(this RouteHandlerBuilder route) =>
        route
            .WithTags("imports")
            .Accepts<Study>(MediaTypeNames.Application.Json, MediaTypeNames.Multipart.FormData, "*/*")
            .Produces<ImportResult>()
            .Refuses(StatusCodes.Status409Conflict);
}
