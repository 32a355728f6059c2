namespace Aiem.ServiceDefaults.Calls;

/// <summary>The planner's order to the registry. The gateway has no route for it. The answer is the position of the last change.</summary>
/// <param name="CheckedAt">The position of the links feed at which the plan was found to hold.</param>
public sealed record Retuning(string Plan, long CheckedAt, IReadOnlyList<Assignment> Assignments)
{
    public const string Route = "/retunings";
}
