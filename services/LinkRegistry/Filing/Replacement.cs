using Aiem.Input.Problems;
using Aiem.Input.Text;

namespace Aiem.LinkRegistry.Filing;

/// <summary>An application that would take a licence's place.</summary>
public static class Replacement
{
    /// <summary>Null if the link replaces nothing, or a licensed link.</summary>
    public static string? WhyNot(Link link, IReadOnlyDictionary<string, Link> stored)
    {
        if (link.Replaces is not { } id)
        {
            return null;
        }

        if (stored.GetValueOrDefault(id) is not { } replaced)
        {
            return $"there is no link {PlainText.Quote(id)}";
        }

        if (replaced.Status is not LinkStatus.Licensed)
        {
            return $"link {id} is {AiemJson.NameOf(replaced.Status)}, and only a licensed link can be replaced";
        }

        return null;
    }

    /// <summary>Null unless the link to be replaced was the applicant's, and has since passed to another licensee.</summary>
    public static async Task<string?> WhyNoLongerAsync(Link link, Link? replaced, IQuerySession session, CancellationToken cancel) =>
        replaced is not null
        && replaced.Licensee != link.Licensee
        && (await StoredLink.LoadEventsAsync(session, replaced.Id, cancel)).Exists(happened =>
            StoredLink.LeftBy(happened).Licensee == link.Licensee
        )
            ? $"link {replaced.Id} has passed to another licensee"
            : null;

    /// <summary>Checks each application that newly names a link to replace.</summary>
    /// <param name="stored">The links before the write.</param>
    /// <param name="written">The links after it, which differ only for an import.</param>
    public static void Check(IEnumerable<Link> links, IReadOnlyDictionary<string, Link> stored, IReadOnlyDictionary<string, Link> written)
    {
        Problem[] problems =
        [
            .. links
                .Where(link => link.Status is LinkStatus.Proposed && link.Replaces != stored.GetValueOrDefault(link.Id)?.Replaces)
                .Select(link => WhyNot(link, written) is { } cause ? new Problem("replaces", $"Link {link.Id}, replaces: {cause}.") : null)
                .OfType<Problem>(),
        ];
        if (problems.Length > 0)
        {
            throw RefusalException.Invalid(problems);
        }
    }
}
