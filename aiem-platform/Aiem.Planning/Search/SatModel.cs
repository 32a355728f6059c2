using Google.OrTools.Sat;

namespace Aiem.Planning.Search;

/// <summary>
/// A problem, or some of its options, stated for CP-SAT. Sums that are not known yet are missing from it, so whatever it proves
/// impossible is impossible.
/// </summary>
internal sealed class SatModel
{
    private readonly AssignmentProblem problem;
    private readonly BoolVar?[][] chosen;
    private readonly LinearExprBuilder cost = LinearExpr.NewBuilder();

    /// <param name="isStated">Which options of a variable the model has. It picks at most one, until <see cref="Require"/> says more.</param>
    public SatModel(AssignmentProblem problem, Func<int, int, bool> isStated, CancellationToken stop)
    {
        this.problem = problem;
        chosen =
        [
            .. problem.Options.Select(
                (options, variable) =>
                    options
                        .Select(
                            (_, option) => isStated(variable, option) && problem.IsAllowed(variable, option) ? Model.NewBoolVar("") : null
                        )
                        .ToArray()
            ),
        ];
        for (var variable = 0; variable < problem.Count; variable++)
        {
            Model.AddAtMostOne(OptionsOf(variable));
            foreach (var (option, literal) in chosen[variable].Index().Where(pair => pair.Item is not null))
            {
                cost.AddTerm(literal!, problem.Options[variable][option].Cost);
            }
        }

        foreach (var (variable, edge) in problem.Pairs)
        {
            stop.ThrowIfCancellationRequested();
            AddTable(variable, edge);
        }

        foreach (var sum in problem.Sums)
        {
            AddSum(sum);
        }
    }

    public CpModel Model { get; } = new();

    /// <summary>Of the options that are picked.</summary>
    public LinearExpr Cost => cost;

    /// <summary>How many literals the tables would take, which is what makes a model too large to be of use.</summary>
    public static long SizeOf(AssignmentProblem problem) =>
        problem.Pairs.Sum(pair =>
            pair.Edge.Rows.Sum(row =>
                row == AssignmentProblem.EmptyRow
                    ? 0L
                    : 1
                        + problem.Options[pair.Edge.Other].Length
                        - problem.Pool.Slice(row, problem.Options[pair.Edge.Other].Length).Count(0)
            )
        );

    public BoolVar[] OptionsOf(int variable) => [.. chosen[variable].OfType<BoolVar>()];

    /// <summary>The variable must have an option, always or when a condition holds.</summary>
    public void Require(int variable, ILiteral? condition = null) =>
        Model.AddBoolOr([.. OptionsOf(variable), .. condition is null ? Array.Empty<ILiteral>() : [condition.Not()]]);

    public LinearExpr ResourceCount()
    {
        Dictionary<int, BoolVar> used = [];
        foreach (var (variable, options) in problem.Options.Index())
        {
            foreach (
                var users in options
                    .Zip(chosen[variable])
                    .Where(pair => pair.Second is not null)
                    .GroupBy(pair => pair.First.Resource, pair => pair.Second!)
            )
            {
                var isUsed = used.TryGetValue(users.Key, out var known) ? known : used[users.Key] = Model.NewBoolVar("");
                Model.AddAtMostOne([.. users, isUsed.Not()]);
            }
        }

        return LinearExpr.Sum(used.Values);
    }

    public void Hint(int[] choice)
    {
        foreach (var (variable, option) in choice.Index().Where(pair => chosen[pair.Index][pair.Item] is not null))
        {
            Model.AddHint(chosen[variable][option]!, true);
        }
    }

    /// <summary>Each variable's option, or −1 where none is picked.</summary>
    public int[] ChoiceIn(CpSolver solver) =>
        Array.ConvertAll(chosen, options => Array.FindIndex(options, literal => literal is not null && solver.BooleanValue(literal)));

    /// <summary>On one thread, and with its work counted rather than timed, so that the same problem always gets the same answer.</summary>
    public (CpSolverStatus Status, CpSolver Solver) Solve(double effort, string parameters, CancellationToken stop)
    {
        var solver = new CpSolver
        {
            StringParameters = $"num_workers:1 catch_sigint_signal:false max_deterministic_time:{effort} {parameters}",
        };

        // Asked again and again, since a request that comes before the search has begun is lost.
        using var nagging = new Timer(_ => solver.StopSearch());
        using var registration = stop.Register(() => nagging.Change(TimeSpan.Zero, TimeSpan.FromMilliseconds(20)));
        var status = solver.Solve(Model);
        if (status is CpSolverStatus.ModelInvalid)
        {
            throw new InvalidOperationException($"CP-SAT refused the model: {Model.Validate()}");
        }

        return (status, solver);
    }

    /// <summary>An option and those that it clashes with exclude each other. Each level of cost has a variable that may excuse them, at a price.</summary>
    private void AddTable(int variable, Edge edge)
    {
        var others = chosen[edge.Other];
        var rows = edge
            .Rows.Zip(chosen[variable])
            .Where(pair => pair.First != AssignmentProblem.EmptyRow && pair.Second is not null)
            .GroupBy(
                pair => pair.First,
                pair => pair.Second!,
                (row, mine) => (Costs: problem.Pool.Slice(row, others.Length).ToArray(), Mine: mine.ToArray())
            )
            .ToList();
        var below = 0;
        foreach (var level in rows.SelectMany(row => row.Costs).Where(found => found != 0).Distinct().OrderBy(found => (uint)found))
        {
            var excuse = level == AssignmentProblem.Forbidden ? null : Model.NewBoolVar("");
            foreach (var (costs, mine) in rows)
            {
                BoolVar[] clashing = [.. others.Where((_, option) => (uint)costs[option] >= (uint)level).OfType<BoolVar>()];
                if (clashing.Length > 0)
                {
                    _ = excuse is null
                        ? Model.AddAtMostOne([.. mine, .. clashing])
                        : Model.Add(LinearExpr.Sum([.. mine, .. clashing]) <= 1 + excuse);
                }
            }

            if (excuse is not null)
            {
                cost.AddTerm(excuse, level - below);
                below = level;
            }
        }
    }

    private void AddSum(Sum sum)
    {
        var load = LinearExpr.NewBuilder();
        foreach (var (variable, weights) in sum.Terms)
        {
            foreach (var (literal, weight) in chosen[variable].Zip(weights).Where(pair => pair is { First: not null, Second: > 0 }))
            {
                load.AddTerm(literal!, weight);
            }
        }

        var limit = Model.Add(load <= sum.Capacity);
        if (sum.Cost != AssignmentProblem.Forbidden)
        {
            var excuse = Model.NewBoolVar("");
            limit.OnlyEnforceIf(excuse.Not());
            cost.AddTerm(excuse, sum.Cost);
        }
    }
}
