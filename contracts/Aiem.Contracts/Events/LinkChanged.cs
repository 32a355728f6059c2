namespace Aiem.Contracts;

/// <summary>A link's data or status changed.</summary>
public sealed record LinkChanged : FeedEvent
{
    public required Link Before { get; init; }

    public required Link After { get; init; }

    public required string Reason { get; init; }

    /// <summary>The id of the planning job, if the change applies its plan.</summary>
    public string? Plan { get; init; }

    /// <summary>Absent if the change only records a fact.</summary>
    public Decision? Decision { get; init; }
}
