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
        chosen = new BoolVar?[problem.Count][];
        for (var variable = 0; variable < problem.Count; variable++)
        {
            AddVariable(variable, isStated);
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
    public static long SizeOf(AssignmentProblem problem)
    {
        var size = 0L;
        foreach (var (_, edge) in problem.Pairs)
        {
            var columns = problem.Options[edge.Other].Length;
            foreach (var row in edge.Rows)
            {
                if (row != AssignmentProblem.EmptyRow)
                {
                    size += 1 + columns - problem.Pool.Slice(row, columns).Count(0);
                }
            }
        }

        return size;
    }

    public BoolVar[] OptionsOf(int variable) => [.. chosen[variable].OfType<BoolVar>()];

    /// <summary>The variable must have an option.</summary>
    public void Require(int variable) => Model.AddBoolOr(OptionsOf(variable));

    /// <summary>The variable must have an option when a condition holds.</summary>
    public void RequireIf(int variable, ILiteral condition) => Model.AddBoolOr([.. OptionsOf(variable), condition.Not()]);

    public LinearExpr ResourceCount()
    {
        Dictionary<int, BoolVar> used = [];
        foreach (var (variable, options) in problem.Options.Index())
        {
            var byResource = options
                .Zip(chosen[variable])
                .Where(pair => pair.Second is not null)
                .GroupBy(pair => pair.First.Resource, pair => pair.Second!);
            foreach (var users in byResource)
            {
                if (!used.TryGetValue(users.Key, out var isUsed))
                {
                    isUsed = Model.NewBoolVar("");
                    used.Add(users.Key, isUsed);
                }

                Model.AddAtMostOne([.. users, isUsed.Not()]);
            }
        }

        return LinearExpr.Sum(used.Values);
    }

    public void Hint(int[] choice)
    {
        foreach (var (variable, option) in choice.Index())
        {
            if (chosen[variable][option] is { } literal)
            {
                Model.AddHint(literal, true);
            }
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
        using var stopTimer = new Timer(_ => solver.StopSearch());
        using var registration = stop.Register(() => stopTimer.Change(TimeSpan.Zero, TimeSpan.FromMilliseconds(20)));
        var status = solver.Solve(Model);
        if (status is CpSolverStatus.ModelInvalid)
        {
            throw new InvalidOperationException($"CP-SAT refused the model: {Model.Validate()}");
        }

        return (status, solver);
    }

    private void AddVariable(int variable, Func<int, int, bool> isStated)
    {
        var options = problem.Options[variable];
        chosen[variable] = new BoolVar?[options.Length];
        for (var option = 0; option < options.Length; option++)
        {
            if (isStated(variable, option) && options[option].IsAllowed)
            {
                var literal = Model.NewBoolVar("");
                chosen[variable][option] = literal;
                cost.AddTerm(literal, options[option].Cost);
            }
        }

        Model.AddAtMostOne(OptionsOf(variable));
    }

    /// <summary>An option and those that it clashes with exclude each other. Each level of cost has a slack variable that lifts this, at a price.</summary>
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

        // Compared without sign, Forbidden is the highest level.
        var levels = rows.SelectMany(row => row.Costs).Where(found => found != 0).Distinct().OrderBy(found => (uint)found);
        var below = 0;
        foreach (var level in levels)
        {
            var slack = level == AssignmentProblem.Forbidden ? null : Model.NewBoolVar("");
            foreach (var (costs, mine) in rows)
            {
                BoolVar[] clashing = [.. others.Where((_, option) => (uint)costs[option] >= (uint)level).OfType<BoolVar>()];
                if (clashing.Length == 0)
                {
                    continue;
                }

                if (slack is null)
                {
                    Model.AddAtMostOne([.. mine, .. clashing]);
                }
                else
                {
                    Model.Add(LinearExpr.Sum([.. mine, .. clashing]) <= 1 + slack);
                }
            }

            if (slack is not null)
            {
                cost.AddTerm(slack, level - below);
                below = level;
            }
        }
    }

    private void AddSum(SumConstraint sum)
    {
        var load = LinearExpr.NewBuilder();
        foreach (var (variable, weights) in sum.Terms)
        {
            foreach (var (literal, weight) in chosen[variable].Zip(weights))
            {
                if (literal is not null && weight > 0)
                {
                    load.AddTerm(literal, weight);
                }
            }
        }

        var limit = Model.Add(load <= sum.Capacity);
        if (sum.Cost != AssignmentProblem.Forbidden)
        {
            var slack = Model.NewBoolVar("");
            limit.OnlyEnforceIf(slack.Not());
            cost.AddTerm(slack, sum.Cost);
        }
    }
}
