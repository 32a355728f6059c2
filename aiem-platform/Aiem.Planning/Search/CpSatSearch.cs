using Google.OrTools.Sat;

namespace Aiem.Planning.Search;

/// <summary>Proves bounds with CP-SAT, and solves outright what is small enough.</summary>
internal sealed class CpSatSearch(AssignmentProblem problem, IncumbentSolution incumbent)
{
    private const int RepairStepsPerVariable = 100;

    /// <summary>Tries to solve the whole problem, and again as long as its solutions add lazy constraints.</summary>
    /// <param name="effort">For each attempt, in CP-SAT's own units of roughly a second.</param>
    public void SolveWhole(double effort, int[] start)
    {
        int knownSums;
        do
        {
            knownSums = problem.Sums.Length;
            SolveWithKnownSums(effort, start);
        } while (knownSums != problem.Sums.Length && !incumbent.Finished.IsCancellationRequested);
    }

    /// <summary>
    /// A bound that serves at any size. Each variable either stays at its cheapest option, or pays at least what the next one costs more.
    /// Of two that clash there, one must leave, so this is a smallest vertex cover. The cover is then tried as a solution.
    /// </summary>
    public void BoundByVertexCover(double effort, Random random)
    {
        var ranked = problem.Options.Select(TwoCheapest).ToArray();
        int[] cheapestOptions = [.. ranked.Select(cheapest => cheapest[0].Index)];
        var sat = new SatModel(problem, (variable, option) => option == cheapestOptions[variable], incumbent.Finished);
        var total = LinearExpr.NewBuilder().Add(sat.Cost);
        foreach (var (variable, cheapest) in ranked.Index())
        {
            total.AddTerm(sat.OptionsOf(variable)[0].Not(), cheapest[^1].Item.Cost);
            if (cheapest.Length == 1)
            {
                sat.Require(variable);
            }
        }

        sat.Model.Minimize(total);
        var (status, solver) = sat.Solve(effort, "linearization_level:2", incumbent.Finished);
        incumbent.RaiseBound(status is CpSolverStatus.Infeasible ? long.MaxValue : BoundOf(solver));
        if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            MoveOnlyTheCover(cheapestOptions, sat.ChoiceIn(solver), random);
        }
    }

    private static (int Index, Option Item)[] TwoCheapest(Option[] options) =>
        [.. options.Index().Where(option => option.Item.IsAllowed).OrderBy(option => option.Item.Cost).Take(2)];

    /// <summary>A search that was stopped before it began reports 0, which no cost is under.</summary>
    private static long BoundOf(CpSolver solver) =>
        double.IsFinite(solver.BestObjectiveBound) ? (long)Math.Ceiling(solver.BestObjectiveBound - 1e-6) : 0;

    private void SolveWithKnownSums(double effort, int[] start)
    {
        var best = incumbent.Best;
        var sat = new SatModel(problem, (_, _) => true, incumbent.Finished);
        for (var variable = 0; variable < problem.Count; variable++)
        {
            sat.Require(variable);
        }

        var objective = incumbent.Goal is Goal.LeastCost ? sat.Cost : sat.ResourceCount();
        var maxValue = best.Choice is null ? int.MaxValue * (long)problem.Count : best.Value - 1;
        sat.Model.Minimize(objective);
        sat.Model.AddLinearConstraint(objective, best.Bound, maxValue);
        sat.Hint(best.Choice ?? start);

        var (status, solver) = sat.Solve(effort, "linearization_level:0 optimize_with_core:true", incumbent.Finished);
        if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            incumbent.Offer(sat.ChoiceIn(solver));
        }

        // The model asked for better than the best of that moment, so it proves nothing beyond it.
        var bound = status is CpSolverStatus.Infeasible ? best.Value : Math.Min(best.Value, BoundOf(solver));
        incumbent.RaiseBound(bound);
    }

    /// <param name="staying">Each variable's cheapest option, or −1 if it is in the cover.</param>
    private void MoveOnlyTheCover(int[] cheapestOptions, int[] staying, Random random)
    {
        var breakout = new BreakoutSearch(problem, cheapestOptions, random);
        foreach (var (variable, option) in staying.Index())
        {
            if (option >= 0)
            {
                Array.Clear(breakout.Open[variable]);
                breakout.Open[variable][option] = true;
            }
        }

        breakout.RepairAndOffer(RepairStepsPerVariable * problem.Count, incumbent);
    }
}
