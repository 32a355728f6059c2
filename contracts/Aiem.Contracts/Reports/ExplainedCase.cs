namespace Aiem.Contracts;

public sealed record ExplainedCase
{
    public required CaseResult Case { get; init; }

    /// <summary>These add up to the level.</summary>
    public required IReadOnlyList<Term> Level { get; init; }

    /// <summary>These add up to the limit.</summary>
    public required IReadOnlyList<Term> Limit { get; init; }
}
