namespace Aiem.Contracts;

/// <summary>A pattern entered the catalog, as its version 1.</summary>
public sealed record PatternAdded : FeedEvent
{
    public required Pattern Pattern { get; init; }
}
