namespace Aiem.Contracts;

/// <summary>A link entered the register.</summary>
public sealed record LinkAdded : FeedEvent
{
    public required Link Link { get; init; }

    public required string Reason { get; init; }
}
