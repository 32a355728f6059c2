namespace Aiem.Contracts;

/// <summary>The regulator's word that an antenna may be used. It holds for one version of its pattern.</summary>
public sealed record Approval
{
    /// <summary>The pattern's id.</summary>
    public required string Pattern { get; init; }

    public required int Version { get; init; }

    public required string By { get; init; }

    public required DateTimeOffset At { get; init; }

    public required string Reason { get; init; }

    /// <summary>What it was held against, and how it did.</summary>
    public required AntennaCheck Check { get; init; }

    /// <summary>Why it was approved, whatever its check found.</summary>
    public string? Waiver { get; init; }
}
