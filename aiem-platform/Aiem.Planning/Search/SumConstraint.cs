namespace Aiem.Planning.Search;

/// <summary>The options chosen, each with its weight, must not add up to more than the capacity.</summary>
/// <param name="Cost">Of breaking it, or <see cref="AssignmentProblem.Forbidden"/>.</param>
public sealed record SumConstraint(IReadOnlyList<(int Variable, long[] Weights)> Terms, long Capacity, int Cost)
{
    /// <summary>The scale of weights: a sum is stated so that what it limits is worth about this much.</summary>
    public const long NominalCapacity = 100_000_000_000;

    public bool IsViolatedBy(ReadOnlySpan<int> choice) => LoadOf(choice) > Capacity;

    public long LoadOf(ReadOnlySpan<int> choice)
    {
        var load = 0L;
        foreach (var (variable, weights) in Terms)
        {
            load += weights[choice[variable]];
        }

        return load;
    }
}
