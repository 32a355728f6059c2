namespace Aiem.Planning.Search;

/// <param name="Choice">The best found, or null.</param>
/// <param name="Bound">Nothing is better. <see cref="long.MaxValue"/> if there is proved to be no solution.</param>
public sealed record SearchResult(int[]? Choice, long Value, long Bound)
{
    public bool IsOptimal => Choice is not null && Value <= Bound;

    public bool IsInfeasible => Choice is null && Bound == long.MaxValue;
}
