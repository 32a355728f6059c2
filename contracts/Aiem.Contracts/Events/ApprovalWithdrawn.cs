namespace Aiem.Contracts;

/// <summary>An antenna is no longer approved. The licences that use it stand.</summary>
public sealed record ApprovalWithdrawn : FeedEvent
{
    /// <summary>The pattern's id.</summary>
    public required string Pattern { get; init; }

    public required string Reason { get; init; }
}
