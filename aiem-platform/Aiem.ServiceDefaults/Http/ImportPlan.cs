using Aiem.Input.Problems;

namespace Aiem.ServiceDefaults.Http;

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
