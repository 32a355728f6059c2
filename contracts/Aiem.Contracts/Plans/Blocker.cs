namespace Aiem.Contracts;

/// <summary>Some links that cannot all be placed, even with every other planned link away.</summary>
public sealed record Blocker
{
    public required IReadOnlyList<string> Links { get; init; }

    /// <summary>The links that may not move, and that are in their way.</summary>
    public required IReadOnlyList<string> BlockedBy { get; init; }

    public required string Message { get; init; }
}
