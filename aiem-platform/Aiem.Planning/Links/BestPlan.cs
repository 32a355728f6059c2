namespace Aiem.Planning.Links;

/// <summary>The best that a pursuit has come to, in the objective's own unit.</summary>
internal sealed record BestPlan(
    int[]? Choice = null,
    double? Value = null,
    double? Bound = null,
    bool IsOptimal = false,
    IReadOnlyList<Blocker>? Blockers = null
);
