namespace Aiem.Contracts;

/// <summary>The last event of each input feed that a result reflects.</summary>
public sealed record InputPositions
{
    public long Links { get; init; }

    public long Patterns { get; init; }

    public long Rules { get; init; }

    /// <summary>Present only for a result under the p452 method.</summary>
    public long? Terrain { get; init; }

    /// <summary>Present only for a grant under rules that require approved antennas.</summary>
    public long? Approvals { get; init; }
}
