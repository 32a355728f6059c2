namespace Aiem.Contracts;

/// <summary>A pattern got a new version.</summary>
public sealed record PatternChanged : FeedEvent
{
    public required Pattern Pattern { get; init; }

    public required int Version { get; init; }
}
