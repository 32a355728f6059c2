namespace Aiem.Planning.Objectives;

/// <summary>The best choice and bound that the optimizer has found so far, in the objective's own unit.</summary>
internal sealed record BestPlan(
    int[]? Choice = null,
    double? Value = null,
    double? Bound = null,
    bool IsOptimal = false,
    IReadOnlyList<Blocker>? Blockers = null
)
{
    public PlanOutcome Outcome
    {
        get
        {
            if (IsOptimal)
            {
                return PlanOutcome.Optimal;
            }

            if (Choice is not null)
            {
                return PlanOutcome.Feasible;
            }

            return Blockers is null ? PlanOutcome.Unknown : PlanOutcome.Infeasible;
        }
    }
}
