using Aiem.Input.Problems;
using Aiem.Licensing.Checks;

namespace Aiem.LinkRegistry.Filing;

/// <summary>An application that would take a licence's place.</summary>
public static class Replacement
{
    /// <summary>Checks each application that newly names a link to replace.</summary>
    /// <param name="stored">The links before the write.</param>
    /// <param name="written">The links after it, which differ only for an import.</param>
    public static void Check(IEnumerable<Link> links, IReadOnlyDictionary<string, Link> stored, IReadOnlyDictionary<string, Link> written)
    {
        List<Problem> problems = [];
        foreach (var link in links)
        {
            if (link.Status is not LinkStatus.Proposed)
            {
                continue;
            }

            if (link.Replaces is not { } id || id == stored.GetValueOrDefault(link.Id)?.Replaces)
            {
                continue;
            }

            if (ReplacementCheck.WhyNotReplaceable(id, written.GetValueOrDefault(id)) is { } cause)
            {
                problems.Add(new("replaces", $"Link {link.Id}, replaces: {cause}."));
            }
        }

        if (problems.Count > 0)
        {
            throw RefusalException.Invalid(problems);
        }
    }
}
