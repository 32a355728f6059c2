namespace Aiem.Formats.Input;

/// <summary>A place in the input.</summary>
/// <param name="Field">For programs: a JSON path such as <c>links[0].a</c>, or a cell such as <c>EnlNue!F4</c>.</param>
/// <param name="Description">For people: the file, the place, and what stands there.</param>
public readonly record struct Spot(string Field, string Description);

public sealed record Problem(string Field, string Message);

/// <summary>Input was refused, for all of these reasons.</summary>
public sealed class InputException(IReadOnlyList<Problem> problems)
    : Exception(string.Join('\n', problems.Select(problem => problem.Message)))
{
    public InputException(string field, string message)
        : this([new Problem(field, message)]) { }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}

/// <summary>Collects what readers have to say, so that all of an input's problems come in one answer.</summary>
public sealed class InputLog
{
    private const int MostProblemsListed = 10_000;

    private readonly List<Problem> problems = [];
    private readonly HashSet<Spot> refused = [];
    private readonly OrderedDictionary<string, bool> warnings = [];
    private readonly OrderedDictionary<string, bool> assumptions = [];

    public int ProblemCount { get; private set; }

    public IReadOnlyList<string> Warnings => [.. warnings.Keys];

    public IReadOnlyList<string> Assumptions => [.. assumptions.Keys];

    /// <summary>Only a spot's first problem is kept, as any later one follows from it.</summary>
    public void Refuse(Spot spot, string cause)
    {
        if (problems.Count >= MostProblemsListed)
        {
            ProblemCount++;
        }
        else if (refused.Add(spot))
        {
            ProblemCount++;
            problems.Add(new(spot.Field, Sentence(spot, cause)));
        }
    }

    public void Warn(Spot spot, string cause)
    {
        if (warnings.Count < MostProblemsListed)
        {
            warnings.TryAdd(Sentence(spot, cause), true);
        }
    }

    public void Assume(string assumption) => assumptions.TryAdd(assumption, true);

    public void ThrowIfRefused()
    {
        var unlisted = ProblemCount - problems.Count;
        if (ProblemCount > 0)
        {
            throw new InputException(unlisted == 0 ? problems : [.. problems, new("file", $"There are up to {unlisted} more problems.")]);
        }
    }

    private static string Sentence(Spot spot, string cause) => PlainText.OneLine($"{spot.Description}: {cause}.");
}
