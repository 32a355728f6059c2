using Google.OrTools.Sat;

namespace Aiem.Planning.Search;

/// <summary>Proves bounds with CP-SAT, and solves outright what is small enough.</summary>
internal sealed class Prover(AssignmentProblem problem, Incumbent incumbent)
{
    private const int RepairStepsPerVariable = 100;

    /// <summary>Tries to settle the whole problem.</summary>
    /// <param name="effort">For each attempt, in CP-SAT's own units of roughly a second.</param>
    public void SolveWhole(double effort, int[] start)
    {
        int known;
        do
        {
            known = problem.Sums.Length;
            var best = incumbent.Best;
            var sat = new SatModel(problem, (_, _) => true, incumbent.Finished);
            Enumerable.Range(0, problem.Count).ToList().ForEach(variable => sat.Require(variable));
            var objective = incumbent.Goal is Goal.LeastCost ? sat.Cost : sat.ResourceCount();
            sat.Model.Minimize(objective);
            sat.Model.AddLinearConstraint(objective, best.Bound, best.Choice is null ? int.MaxValue * (long)problem.Count : best.Value - 1);
            sat.Hint(best.Choice ?? start);

            var (status, solver) = sat.Solve(effort, "linearization_level:0 optimize_with_core:true", incumbent.Finished);
            if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
            {
                incumbent.Offer(sat.ChoiceIn(solver));
            }

            // The model asked for better than the best of that moment, so it proves nothing beyond it.
            incumbent.Prove(status is CpSolverStatus.Infeasible ? best.Value : Math.Min(best.Value, BoundOf(solver)));
        } while (known != problem.Sums.Length && !incumbent.Finished.IsCancellationRequested);
    }

    /// <summary>
    /// A bound that serves at any size. Each variable either stays at its cheapest option, or pays at least what the next one costs more.
    /// Of two that clash there, one must leave, so this is a smallest vertex cover. The cover is then tried as a solution.
    /// </summary>
    public void BoundByStayingHome(double effort, Random random)
    {
        var ranked = problem
            .Options.Select(options =>
                options
                    .Index()
                    .Where(option => option.Item.Cost != AssignmentProblem.Forbidden)
                    .OrderBy(option => option.Item.Cost)
                    .Take(2)
                    .ToArray()
            )
            .ToArray();
        int[] homes = [.. ranked.Select(cheapest => cheapest[0].Index)];
        var sat = new SatModel(problem, (variable, option) => option == homes[variable], incumbent.Finished);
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
        incumbent.Prove(status is CpSolverStatus.Infeasible ? long.MaxValue : BoundOf(solver));
        if (status is CpSolverStatus.Optimal or CpSolverStatus.Feasible)
        {
            MoveOnlyTheCover(homes, sat.ChoiceIn(solver), random);
        }
    }

    /// <summary>A search that was stopped before it began reports 0, which no cost is under.</summary>
    private static long BoundOf(CpSolver solver) =>
        double.IsFinite(solver.BestObjectiveBound) ? (long)Math.Ceiling(solver.BestObjectiveBound - 1e-6) : 0;

    private void MoveOnlyTheCover(int[] homes, int[] staying, Random random)
    {
        var repairer = new Repairer(problem, homes, random);
        foreach (var (variable, home) in staying.Index().Where(pair => pair.Item >= 0))
        {
            Array.Clear(repairer.Open[variable]);
            repairer.Open[variable][home] = true;
        }

        repairer.RepairAndOffer(RepairStepsPerVariable * problem.Count, incumbent);
    }
}
