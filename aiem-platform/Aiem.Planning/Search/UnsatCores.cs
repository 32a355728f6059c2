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
            core = Within(problem, core, stop) ?? core;
            foreach (var variable in core.ToArray().Where(variable => core.Contains(variable)))
            {
                core = Within(problem, [.. core.Where(other => other != variable)], stop) ?? core;
            }
        }
        catch (OperationCanceledException)
        {
            // It is a core all along, only a larger one.
        }

        return core;
    }

    /// <summary>A part of these that is proved to have no solution, if there is one.</summary>
    private static int[]? Within(AssignmentProblem problem, int[] variables, CancellationToken stop)
    {
        stop.ThrowIfCancellationRequested();
        var members = variables.ToHashSet();
        var sat = new SatModel(problem, (variable, _) => members.Contains(variable), stop);
        var present = variables.ToDictionary(variable => variable, _ => sat.Model.NewBoolVar(""));
        foreach (var (variable, literal) in present)
        {
            sat.Require(variable, literal);
        }

        sat.Model.AddAssumptions(present.Values);
        var (status, solver) = sat.Solve(Effort, "linearization_level:0", stop);
        var needed = status is CpSolverStatus.Infeasible ? solver.SufficientAssumptionsForInfeasibility().ToHashSet() : null;
        return needed is null ? null : [.. variables.Where(variable => needed.Count == 0 || needed.Contains(present[variable].GetIndex()))];
    }
}
