using Google.OrTools.Sat;

namespace Aiem.Planning.Search;

/// <summary>Explains a problem that has no solution.</summary>
internal static class UnsatCores
{
    private const double Effort = 2;

    /// <summary>A few variables that cannot all be given an option, even without the others. Given the time, none of them can be left out.</summary>
    public static int[] Find(AssignmentProblem problem, CancellationToken stop)
    {
        int[] core = [.. Enumerable.Range(0, problem.Count)];
        try
        {
            core = FindCoreAmong(problem, core, stop) ?? core;
            var firstCore = core;
            foreach (var variable in firstCore)
            {
                if (core.Contains(variable))
                {
                    int[] others = [.. core.Where(other => other != variable)];
                    core = FindCoreAmong(problem, others, stop) ?? core;
                }
            }
        }
        catch (OperationCanceledException)
        {
            // It is a core all along, only a larger one.
        }

        return core;
    }

    /// <summary>A part of these that is proved to have no solution, if there is one.</summary>
    private static int[]? FindCoreAmong(AssignmentProblem problem, int[] variables, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        var members = variables.ToHashSet();
        var sat = new SatModel(problem, (variable, _) => members.Contains(variable), stop);
        var present = variables.ToDictionary(variable => variable, _ => sat.Model.NewBoolVar(""));
        foreach (var (variable, literal) in present)
        {
            sat.RequireIf(variable, literal);
        }

        sat.Model.AddAssumptions(present.Values);
        var (status, solver) = sat.Solve(Effort, "linearization_level:0", stop);
        if (status is not CpSolverStatus.Infeasible)
        {
            return null;
        }

        var needed = solver.SufficientAssumptionsForInfeasibility().ToHashSet();
        if (needed.Count == 0)
        {
            return variables;
        }

        return Array.FindAll(variables, variable => needed.Contains(present[variable].GetIndex()));
    }
}
