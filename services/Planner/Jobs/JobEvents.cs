namespace Aiem.Planner.Jobs;

[StoredAs("PlanRequested")]
public sealed record PlanRequested : FeedEvent
{
    public required PlanRequest Request { get; init; }
}

[StoredAs("PlanStateChanged")]
public sealed record PlanStateChanged : FeedEvent
{
    public required PlanJobState State { get; init; }

    public string? Error { get; init; }
}

/// <summary>Where a job goes on from, after a pause or a restart.</summary>
[StoredAs("PlanProgressed")]
public sealed record PlanProgressed : FeedEvent
{
    public required PlanProgress Progress { get; init; }

    /// <summary>The changed links of the best plan so far. Null if that is as last recorded.</summary>
    public IReadOnlyList<Assignment>? Best { get; init; }
}

[StoredAs("PlanApplied")]
public sealed record PlanApplied : FeedEvent
{
    public required long LinksPosition { get; init; }
}
