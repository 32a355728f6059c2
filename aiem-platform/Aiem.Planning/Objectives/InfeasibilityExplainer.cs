using Aiem.Planning.Constraints;
using Aiem.Planning.Search;

namespace Aiem.Planning.Objectives;

/// <summary>Explains why there is no plan.</summary>
internal static class InfeasibilityExplainer
{
    private const int MaxNamed = 8;

    /// <summary>Each link that has no place even by itself or, if all have one, a few that have none together.</summary>
    public static List<Blocker> FindBlockers(
        LinkModel model,
        AssignmentProblem problem,
        AggregateConstraints aggregates,
        CancellationToken stop
    )
    {
        var unplaceable = Enumerable.Range(0, problem.Count).Where(number => !model.StandingConflicts[number].HasOpenOption).ToList();
        if (unplaceable.Count > 0)
        {
            return unplaceable.ConvertAll(number => Describe([number], model, aggregates));
        }

        return [Describe(UnsatCores.Find(problem, stop), model, aggregates)];
    }

    private static Blocker Describe(int[] core, LinkModel model, AggregateConstraints aggregates)
    {
        string[] links = [.. core.Select(number => model.Candidates[number].Id)];
        var byCases = core.SelectMany(number => model.StandingConflicts[number].BarredBy).OfType<string>();
        var byAggregates = aggregates.Obstacles.Where(obstacle => CanBreak(core, obstacle.Sum)).Select(obstacle => obstacle.Link);
        string[] blockedBy = [.. byCases.Union(byAggregates).Order(StringComparer.Ordinal)];

        var trouble = links.Length switch
        {
            1 => "has no channel and polarization that is clear",
            2 => "cannot both be placed on these channels",
            _ => "cannot all be placed on these channels",
        };
        var cause = blockedBy.Length == 0 ? "" : $", with {ShortList(blockedBy)} in the way";
        return new()
        {
            Links = links,
            BlockedBy = blockedBy,
            Message = $"{ShortList(links)} {trouble}{cause}. More channels, fewer restrictions or better antennas may help.",
        };
    }

    private static bool CanBreak(int[] variables, SumConstraint sum) =>
        sum.Terms.Where(term => variables.Contains(term.Variable)).Sum(term => term.Weights.Max()) > sum.Capacity;

    private static string ShortList(string[] ids)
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
