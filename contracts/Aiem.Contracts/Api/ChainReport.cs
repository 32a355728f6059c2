namespace Aiem.Contracts;

/// <summary>What a check of the hash chains found.</summary>
public sealed record ChainReport
{
    public required IReadOnlyList<ChainHead> Heads { get; init; }

    /// <summary>Empty if the record is intact. At most 100 for each service.</summary>
    public required IReadOnlyList<AuditFault> Faults { get; init; }
}
