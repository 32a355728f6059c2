namespace Aiem.Contracts;

/// <summary>
/// A licence of a national register, of which a study holds the whole: its links are those that carry its call sign, and any
/// other that it once had is gone.
/// </summary>
public sealed record Licence
{
    public required string CallSign { get; init; }

    /// <summary>Its paths that yield no link. They are reported as not evaluated.</summary>
    public IReadOnlyList<NotEvaluated>? UnusablePaths { get; init; }

    /// <summary>What was passed over in its usable paths.</summary>
    public IReadOnlyList<Finding>? Findings { get; init; }
}
