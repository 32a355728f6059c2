namespace Aiem.Contracts;

/// <summary>What the engine concluded about one receiver, and from what.</summary>
public abstract record AlertEvent : FeedEvent
{
    /// <summary>The receiving end, as LINK/a or LINK/b.</summary>
    public required string Victim { get; init; }

    public required InputPositions Inputs { get; init; }

    /// <summary>Rises whenever a release changes a formula.</summary>
    public required int AnalysisVersion { get; init; }
}
