using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>What was decided about a link, and on what. The event that carries it says who, when and why.</summary>
public sealed record Decision
{
    public required DecisionKind Kind { get; init; }

    /// <summary>The links, patterns and rules that it saw.</summary>
    public required InputPositions Inputs { get; init; }

    /// <summary>For a grant.</summary>
    public Examination? Examination { get; init; }

    /// <summary>Why the link was granted, whatever its examination found.</summary>
    public string? Waiver { get; init; }

    /// <summary>The alerts that the waiver accepts, as they stood.</summary>
    public IReadOnlyList<ReceiverResult>? WaivedAlerts { get; init; }
}

/// <summary>
/// Granted makes an application a licence, and renewed gives a licence a new end. Rejected, withdrawn and lapsed leave an application
/// rejected. Retired, replaced and expired leave a licence retired.
/// </summary>
[JsonConverter(typeof(CamelCaseEnumConverter<DecisionKind>))]
public enum DecisionKind
{
    Granted,
    Rejected,
    Withdrawn,
    Lapsed,
    Renewed,
    Retired,
    Replaced,
    Expired,
}

/// <summary>Asks for a grant. It needs a reason, a waiver or both.</summary>
public sealed record GrantRequest
{
    public string? Reason { get; init; }

    /// <summary>Why the link is to be licensed even if it causes harm or is not evaluated.</summary>
    public string? Waiver { get; init; }

    /// <summary>The end of the licence. If absent, the link keeps its own, or else takes that of the link that it replaces.</summary>
    public DateTimeOffset? ExpiresAt { get; init; }
}

/// <summary>Gives a licence a new end.</summary>
public sealed record Renewal
{
    public required DateTimeOffset ExpiresAt { get; init; }

    public required string Reason { get; init; }
}
