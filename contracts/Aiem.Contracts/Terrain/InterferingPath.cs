namespace Aiem.Contracts;

/// <summary>The ground between an interferer and its victim.</summary>
public sealed record InterferingPath
{
    /// <summary>Absent if the two make no case.</summary>
    public CaseResult? Case { get; init; }

    /// <summary>From the interferer to the victim. Absent, as the figures are, if it cannot be cut.</summary>
    public ProfileDrawing? Profile { get; init; }

    public PathFigures? Figures { get; init; }

    /// <summary>Why there is no profile.</summary>
    public string? Reason { get; init; }
}
