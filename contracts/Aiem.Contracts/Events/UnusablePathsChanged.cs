namespace Aiem.Contracts;

/// <summary>An import changed which of a licence's paths yield no link.</summary>
public sealed record UnusablePathsChanged : FeedEvent
{
    public required string CallSign { get; init; }

    /// <summary>All that it now has.</summary>
    public required IReadOnlyList<NotEvaluated> Paths { get; init; }
}
