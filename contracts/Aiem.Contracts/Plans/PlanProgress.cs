namespace Aiem.Contracts;

public sealed record PlanProgress
{
    /// <summary>How much of the time limit is used up.</summary>
    public required double ElapsedSeconds { get; init; }

    /// <summary>That of the best plan so far.</summary>
    public double? Value { get; init; }

    public double? Bound { get; init; }
}
