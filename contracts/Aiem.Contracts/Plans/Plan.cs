namespace Aiem.Contracts;

/// <summary>Frequencies and polarizations for the proposed links, and how good they are known to be.</summary>
public sealed record Plan
{
    public required PlanOutcome Outcome { get; init; }

    public required PlanObjective Objective { get; init; }

    /// <summary>Changed links, channel pairs, decibels or harms, as the objective has it. Absent with no plan, and for a margin with no case.</summary>
    public double? Value { get; init; }

    /// <summary>No plan is better than this. Absent while nothing is proved.</summary>
    public double? Bound { get; init; }

    /// <summary>Whether the analysis found that the planned links cause no harm.</summary>
    public required bool Clean { get; init; }

    /// <summary>Every proposed link, in order of id. With no plan, each is as it was.</summary>
    public required IReadOnlyList<Assignment> Assignments { get; init; }

    /// <summary>If infeasible: why.</summary>
    public IReadOnlyList<Blocker> Blockers { get; init; } = [];

    /// <summary>The links whose gaps leave a case of a planned link unknown. The plan cannot vouch for those cases.</summary>
    public IReadOnlyList<NotEvaluated> NotEvaluated { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
