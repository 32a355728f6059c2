namespace Aiem.Contracts;

/// <summary>An antenna was approved.</summary>
public sealed record AntennaApproved : FeedEvent
{
    public required Approval Approval { get; init; }
}
