namespace Aiem.Cli.Auditing;

/// <param name="Faults">Any of these fails the audit.</param>
/// <param name="Notes">Differences that another version of the analysis explains.</param>
/// <param name="Recomputed">Absent if the record was too damaged to compute from.</param>
internal sealed record AuditReport(
    bool Passed,
    IReadOnlyList<AuditFault> Faults,
    IReadOnlyList<AuditFault> Notes,
    Recomputed? Recomputed,
    int KeptHeadsChecked,
    IReadOnlyList<ChainHead> Heads
);
