namespace Aiem.Planning;

/// <summary>The best plan so far. Its assignments can start a later search.</summary>
public sealed record PlanDraft(double? Value, double? Bound, IReadOnlyList<Assignment>? Assignments);
