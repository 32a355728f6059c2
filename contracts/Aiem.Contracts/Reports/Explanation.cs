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

public sealed record ExplainedCase
{
    public required CaseResult Case { get; init; }

    /// <summary>These add up to the level.</summary>
    public required IReadOnlyList<Term> Level { get; init; }

    /// <summary>These add up to the limit.</summary>
    public required IReadOnlyList<Term> Limit { get; init; }
}

/// <summary>One term of a sum, with its sign. The first of a sum is in dBm.</summary>
public sealed record Term
{
    public required string Name { get; init; }

    public required double ValueDb { get; init; }

    /// <summary>The angle, distance or figures that it follows from.</summary>
    public string? Basis { get; init; }
}
