namespace Aiem.Input.Problems;

/// <summary>Input was refused, for all of these reasons.</summary>
public sealed class InputException(IReadOnlyList<Problem> problems)
    : Exception(string.Join('\n', problems.Select(problem => problem.Message)))
{
    public InputException(string field, string message)
        : this([new Problem(field, message)]) { }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}
