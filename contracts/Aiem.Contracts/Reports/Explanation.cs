namespace Aiem.Contracts;

/// <summary>A receiver's worst cases, term by term, so that each sum can be done again by hand.</summary>
public sealed record Explanation
{
    public required string Victim { get; init; }

    /// <summary>Absent if it has no case.</summary>
    public ReceiverResult? Receiver { get; init; }

    public required int CaseCount { get; init; }

    /// <summary>The worst first.</summary>
    public required IReadOnlyList<ExplainedCase> Cases { get; init; }

    /// <summary>The worst first.</summary>
    public required IReadOnlyList<AggregateResult> Aggregates { get; init; }

    /// <summary>The links whose gaps leave one of its cases unknown.</summary>
    public required IReadOnlyList<NotEvaluated> NotEvaluated { get; init; }
}
