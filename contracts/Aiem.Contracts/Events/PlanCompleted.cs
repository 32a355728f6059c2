namespace Aiem.Contracts;

/// <summary>A job came to its end with a result, whatever the outcome.</summary>
public sealed record PlanCompleted : FeedEvent
{
    public required string Id { get; init; }

    public required Plan Plan { get; init; }

    public required InputPositions Inputs { get; init; }
}
