using Aiem.Planning.Search;

namespace Aiem.Planning.Constraints;

/// <summary>What one search asks of a plan.</summary>
internal sealed record SearchConstraints
{
    /// <summary>That every case and aggregate must have.</summary>
    public double MarginDb { get; init; }

    /// <summary>Of each case or aggregate that lacks the margin.</summary>
    public int HarmCost { get; init; } = AssignmentProblem.Forbidden;

    /// <summary>Of each link that changes.</summary>
    public int ChangeCost { get; init; }

    /// <summary>The only channel pairs that may be used, if not all.</summary>
    public IReadOnlySet<int>? Resources { get; init; }
}
