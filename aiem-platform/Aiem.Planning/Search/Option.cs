namespace Aiem.Planning.Search;

/// <summary>One of the values that a variable can take.</summary>
/// <param name="Cost">Its own, or <see cref="AssignmentProblem.Forbidden"/>.</param>
/// <param name="Resource">What it uses, such as a channel. Numbered from 0.</param>
public readonly record struct Option(int Cost = 0, int Resource = 0)
{
    internal bool IsAllowed => Cost != AssignmentProblem.Forbidden;
}
