using Aiem.Planning.Constraints;
using Aiem.Planning.Search;

namespace Aiem.Planning.Objectives;

/// <summary>Optimizes a plan's objective, through one search or several.</summary>
/// <param name="marginDbOf">The worst margin of a choice, as the analysis reports it.</param>
/// <param name="onImproved">Called with each better plan or bound, on any thread.</param>
internal sealed class ObjectiveOptimizer(
    LinkModel model,
    Func<int[], double?> marginDbOf,
    Action<BestPlan> onImproved,
    CancellationToken stop
)
{
    // Margins are reported to 0.001 dB. Just over half of that is the least that shows.
    private const double MinGainDb = 0.00051;
    private const double FirstStrideDb = 10;

    /// <summary>A narrower gap is not halved: the search asks for the least gain that shows.</summary>
    private const double MinBisectedGapDb = 0.1;

    private static readonly TimeSpan FirstSearchTimeout = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan MaxTieBreakTime = TimeSpan.FromSeconds(10);

    private BestPlan best = new();

    public void Run(PlanObjective objective, int[] start)
    {
        switch (objective)
        {
            case PlanObjective.FewestChanges:
                Minimize(new() { ChangeCost = 1 }, Goal.LeastCost, unit: 1, start);
                break;
            case PlanObjective.FewestChannels:
                Minimize(new(), Goal.FewestResources, unit: 1, start);
                BreakTieByFewestChanges(new() { Resources = best.Choice is null ? null : model.ResourcesOf(best.Choice) });
                break;
            case PlanObjective.WidestMargin:
                WidenMargin(start);
                var minMarginDb = (best.Value ?? double.MaxValue) - (0.001 - MinGainDb);
                BreakTieByFewestChanges(new() { MarginDb = Math.Max(0, minMarginDb) });
                break;
            default:
                // One harm outweighs changing every link.
                var unit = model.Candidates.Length + 1;
                Minimize(new() { ChangeCost = 1, HarmCost = unit }, Goal.LeastCost, unit, start);
                break;
        }
    }

    /// <param name="unit">The search's cost of one unit of the objective.</param>
    private void Minimize(SearchConstraints constraints, Goal goal, int unit, int[] start)
    {
        SolveOrExplain(constraints, goal, start, Report);

        void Report(SearchResult found)
        {
            if (!found.IsInfeasible)
            {
                long? value = found.Choice is null ? null : found.Value / unit;
                var bound = found.Bound / unit;
                Publish(new(found.Choice, value, bound, IsOptimal: value <= bound));
            }
        }
    }

    private SearchResult SolveOrExplain(SearchConstraints constraints, Goal goal, int[] start, Action<SearchResult>? improved)
    {
        var (problem, aggregates) = model.BuildProblem(constraints, stop);
        var result = Solver.Solve(problem, goal, start, improved, stop);
        if (result.IsInfeasible)
        {
            using var timeout = StopAfter(MaxTieBreakTime);
            Publish(new(Blockers: InfeasibilityExplainer.FindBlockers(model, problem, aggregates, timeout.Token)));
        }
        else if (constraints.ChangeCost > 0 && result.Choice is { } choice)
        {
            Publish(best with { Choice = RestorePolarizations(problem, choice) });
        }

        return result;
    }

    /// <summary>Bisects between the best margin so far and the least that a search failed to reach, until nothing lies between.</summary>
    private void WidenMargin(int[] start)
    {
        var first = SolveOrExplain(new(), Goal.LeastCost, start, improved: null).Choice;
        if (first is null)
        {
            return;
        }

        // The first is proved to be out of reach. The second may only have needed more time.
        var infeasibleDb = model.MarginUpperBoundDb;
        var unreachedDb = infeasibleDb;
        var timeout = FirstSearchTimeout;
        PublishMargin(first, infeasibleDb);
        while (!best.IsOptimal && best.Value is { } marginDb)
        {
            var gapDb = Math.Min(unreachedDb - marginDb, 2 * (FirstStrideDb + marginDb));
            var isGapNarrow = gapDb < MinBisectedGapDb;
            var targetDb = marginDb + (isGapNarrow ? MinGainDb : gapDb / 2);
            var (problem, _) = model.BuildProblem(new() { MarginDb = targetDb }, stop);
            var result = SolveWithin(timeout, problem, best.Choice!);
            if (result.IsInfeasible)
            {
                infeasibleDb = targetDb;
                unreachedDb = targetDb;
            }
            else if (result.Choice is null && isGapNarrow)
            {
                // Even the smallest step timed out, so the bisection starts again with more time.
                unreachedDb = infeasibleDb;
                timeout *= 2;
            }
            else if (result.Choice is null)
            {
                unreachedDb = targetDb;
            }

            PublishMargin(result.Choice ?? best.Choice!, infeasibleDb);
        }
    }

    private void PublishMargin(int[] choice, double infeasibleDb)
    {
        var marginDb = choice == best.Choice ? best.Value : marginDbOf(choice);
        var mayImprove = marginDb + MinGainDb < infeasibleDb;
        if (!mayImprove)
        {
            Publish(new(choice, marginDb, Bound: marginDb, IsOptimal: true));
            return;
        }

        double? boundDb = double.IsFinite(infeasibleDb) ? Math.Round(infeasibleDb, 3, MidpointRounding.ToPositiveInfinity) : null;
        Publish(new(choice, marginDb, boundDb));
    }

    /// <summary>Of the plans that are as good as the best, takes one that changes few links.</summary>
    private void BreakTieByFewestChanges(SearchConstraints asGood)
    {
        if (!best.IsOptimal || best.Choice is not { } choice)
        {
            return;
        }

        var (problem, _) = model.BuildProblem(asGood with { ChangeCost = 1 }, stop);
        if (SolveWithin(MaxTieBreakTime, problem, choice).Choice is { } withFewerChanges)
        {
            choice = RestorePolarizations(problem, withFewerChanges);
        }

        Publish(best with { Choice = choice });
    }

    /// <summary>
    /// Gives links their filed polarization back where that costs nothing. To the search, a link that is retuned anyway may as well
    /// change its polarization too, but somebody would have to climb the tower.
    /// </summary>
    private int[] RestorePolarizations(AssignmentProblem problem, int[] choice)
    {
        var cost = problem.CostOf(choice);
        var restored = choice.ToArray();
        foreach (var (number, candidate) in model.Candidates.Index())
        {
            var filedPolarization = candidate.Filed.Link.Polarization;
            if (candidate.Options[choice[number]].Link.Polarization == filedPolarization)
            {
                continue;
            }

            stop.ThrowIfCancellationRequested();
            var wanted = candidate.AssignmentOf(choice[number]) with { Polarization = filedPolarization };
            restored[number] = Enumerable
                .Range(0, candidate.Options.Length)
                .FirstOrDefault(option => candidate.AssignmentOf(option) == wanted, choice[number]);
            if (problem.CostOf(restored) != cost)
            {
                restored[number] = choice[number];
            }
        }

        if (restored.SequenceEqual(choice) || problem.FindViolatedSums!(restored).Any())
        {
            return choice;
        }

        return restored;
    }

    private SearchResult SolveWithin(TimeSpan timeout, AssignmentProblem problem, int[] start)
    {
        using var timedStop = StopAfter(timeout);
        return Solver.Solve(problem, Goal.LeastCost, start, improved: null, timedStop.Token);
    }

    private CancellationTokenSource StopAfter(TimeSpan timeout)
    {
        var timedStop = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timedStop.CancelAfter(timeout);
        return timedStop;
    }

    private void Publish(BestPlan improved)
    {
        best = improved;
        onImproved(improved);
    }
}
