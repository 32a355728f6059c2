namespace Aiem.Contracts;

/// <summary>A planning job.</summary>
public sealed record PlanJob
{
    public required string Id { get; init; }

    public required PlanJobState State { get; init; }

    public required PlanRequest Request { get; init; }

    public required DateTimeOffset RequestedAt { get; init; }

    public PlanProgress? Progress { get; init; }

    /// <summary>Once completed.</summary>
    public Plan? Plan { get; init; }

    /// <summary>Once completed: the register that the plan is for.</summary>
    public InputPositions? Inputs { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Error { get; init; }

    public DateTimeOffset? AppliedAt { get; init; }
}
