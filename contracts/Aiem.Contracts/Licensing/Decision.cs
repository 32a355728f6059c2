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
