namespace Aiem.Contracts;

/// <summary>A proposed link in the queue.</summary>
public sealed record Application
{
    public required Link Link { get; init; }

    /// <summary>The position in the links feed at which it was filed, or last changed technically. The lower goes first.</summary>
    public required long QueuedAt { get; init; }

    /// <summary>The time of that event.</summary>
    public required DateTimeOffset FiledAt { get; init; }

    /// <summary>Why it cannot be granted as it is filed, whatever its verdict.</summary>
    public string? Obstacle { get; init; }

    public required Examination Examination { get; init; }
}
