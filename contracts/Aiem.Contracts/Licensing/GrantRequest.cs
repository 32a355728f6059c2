namespace Aiem.Contracts;

/// <summary>Asks for a grant. It needs a reason, a waiver or both.</summary>
public sealed record GrantRequest
{
    public string? Reason { get; init; }

    /// <summary>Why the link is to be licensed even if it causes harm or is not evaluated.</summary>
    public string? Waiver { get; init; }

    /// <summary>The end of the licence. If absent, the link keeps its own, or else takes that of the link that it replaces.</summary>
    public DateTimeOffset? ExpiresAt { get; init; }
}
