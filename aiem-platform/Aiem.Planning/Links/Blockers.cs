using Aiem.Planning.Search;

namespace Aiem.Planning.Links;

/// <summary>Explains why there is no plan.</summary>
internal static class Blockers
{
    private const int MaxNamed = 8;

    /// <summary>Each link that has no place even by itself or, if all have one, a few that have none together.</summary>
    public static List<Blocker> Of(LinkModel model, AssignmentProblem problem, SumReview review, CancellationToken stop)
    {
        int[][] hopeless =
        [
            .. Enumerable
                .Range(0, problem.Count)
                .Where(number => !model.Surroundings[number].BarredBy.Contains(null))
                .Select(int[] (number) => [number]),
        ];
        return [.. (hopeless.Length > 0 ? hopeless : [UnsatCores.Find(problem, stop)]).Select(core => Describe(core, model, review))];
    }

    private static Blocker Describe(int[] core, LinkModel model, SumReview review)
    {
        string[] links = [.. core.Select(number => model.Candidates[number].Id)];
        var bySums = review
            .Obstacles.Where(obstacle =>
                obstacle.Sum.Terms.Where(term => core.Contains(term.Variable)).Sum(term => term.Weights.Max()) > obstacle.Sum.Capacity
            )
            .Select(obstacle => obstacle.Link);
        string[] blockedBy =
        [
            .. core.SelectMany(number => model.Surroundings[number].BarredBy).OfType<string>().Union(bySums).Order(StringComparer.Ordinal),
        ];
        var trouble =
            links.Length == 1
                ? "has no channel and polarization that is clear"
                : $"cannot {(links.Length == 2 ? "both" : "all")} be placed on these channels";
        return new()
        {
            Links = links,
            BlockedBy = blockedBy,
            Message =
                $"{Few(links)} {trouble}{(blockedBy.Length == 0 ? "" : $", with {Few(blockedBy)} in the way")}. More channels, fewer restrictions or better antennas may help.",
        };
    }

    private static string Few(string[] ids)
    {
        if (ids.Length == 1)
        {
            return ids[0];
        }

        if (ids.Length <= MaxNamed)
        {
            return $"{string.Join(", ", ids[..^1])} and {ids[^1]}";
        }

        return $"{string.Join(", ", ids[..MaxNamed])} and {ids.Length - MaxNamed} more";
    }
}
