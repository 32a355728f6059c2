using Aiem.Planning.Search;

namespace Aiem.Planning.Links;

/// <summary>Pursues an objective, through one search or several.</summary>
/// <param name="marginDbOf">The worst margin of a choice, as the analysis reports it.</param>
/// <param name="reached">Told of each step forward, on any thread.</param>
internal sealed class ObjectiveOptimizer(LinkModel model, Func<int[], double?> marginDbOf, Action<BestPlan> reached, CancellationToken stop)
{
    // Margins are reported to 0.001 dB. Just over half of that is the least that shows.
    private const double MinGainDb = 0.00051;
    private const double FirstStrideDb = 10;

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
                SpareChanges(best.Choice is null ? new() : new() { Resources = model.ResourcesOf(best.Choice) });
                break;
            case PlanObjective.WidestMargin:
                WidenMargin(start);
                SpareChanges(new() { MarginDb = Math.Max(0, (best.Value ?? double.MaxValue) - (0.001 - MinGainDb)) });
                break;
            default:
                // One harm outweighs changing every link.
                var unit = model.Candidates.Length + 1;
                Minimize(new() { ChangeCost = 1, HarmCost = unit }, Goal.LeastCost, unit, start);
                break;
        }
    }

    private void Minimize(SearchConstraints constraints, Goal goal, int unit, int[] start) =>
        SolveOrExplain(constraints, goal, start, found =>
        {
            if (!found.IsInfeasible)
            {
                var value = found.Choice is null ? (long?)null : found.Value / unit;
                var bound = found.Bound / unit;
                Reach(new(found.Choice, value, bound, IsOptimal: value <= bound));
            }
        });

    private SearchResult SolveOrExplain(SearchConstraints constraints, Goal goal, int[] start, Action<SearchResult>? improved)
    {
        var (problem, review) = model.State(constraints, stop);
        var result = Solver.Solve(problem, goal, start, improved, stop);
        if (result.IsInfeasible)
        {
            using var timeout = Within(MaxTieBreakTime);
            Reach(new(Blockers: Blockers.Of(model, problem, review, timeout.Token)));
        }
        else if (constraints.ChangeCost > 0 && result.Choice is { } choice)
        {
            Reach(best with { Choice = WithoutIdleFlips(problem, choice) });
        }

        return result;
    }

    /// <summary>Asks for a margin between the best so far and the least that was out of reach, until nothing lies between.</summary>
    private void WidenMargin(int[] start)
    {
        if (SolveOrExplain(new(), Goal.LeastCost, start, improved: null).Choice is not { } first)
        {
            return;
        }

        var impossibleDb = model.WidestConceivableMarginDb;
        var timeout = FirstSearchTimeout;
        var doubtfulDb = impossibleDb;
        Take(first);
        while (best is { IsOptimal: false, Value: { } marginDb })
        {
            var gapDb = Math.Min(doubtfulDb - marginDb, 2 * (FirstStrideDb + marginDb));
            var askedDb = marginDb + (gapDb < 0.1 ? MinGainDb : gapDb / 2);
            var result = Probe(model.State(new() { MarginDb = askedDb }, stop).AssignmentProblem, best.Choice!, timeout);
            if (result.Choice is null)
            {
                impossibleDb = result.IsInfeasible ? askedDb : impossibleDb;
                (doubtfulDb, timeout) = gapDb < 0.1 && !result.IsInfeasible ? (impossibleDb, 2 * timeout) : (askedDb, timeout);
            }

            Take(result.Choice ?? best.Choice!);
        }

        void Take(int[] choice)
        {
            var marginDb = choice == best.Choice ? best.Value : marginDbOf(choice);
            var isOptimal = !(marginDb + MinGainDb < impossibleDb);
            Reach(
                new(
                    choice,
                    marginDb,
                    isOptimal ? marginDb
                        : double.IsFinite(impossibleDb) ? Math.Round(impossibleDb, 3, MidpointRounding.ToPositiveInfinity)
                        : null,
                    isOptimal
                )
            );
        }
    }

    /// <summary>Of the plans that are as good as the best, takes one that changes few links.</summary>
    private void SpareChanges(SearchConstraints asGood)
    {
        if (best is { IsOptimal: true, Choice: { } choice })
        {
            var (problem, _) = model.State(asGood with { ChangeCost = 1 }, stop);
            Reach(
                best with
                {
                    Choice = Probe(problem, choice, MaxTieBreakTime).Choice is { } calmer ? WithoutIdleFlips(problem, calmer) : choice,
                }
            );
        }
    }

    /// <summary>A link that is retuned anyway costs no more for changing its polarization too, but somebody would have to climb the tower.</summary>
    private int[] WithoutIdleFlips(AssignmentProblem problem, int[] choice)
    {
        var cost = problem.CostOf(choice);
        var calmer = choice.ToArray();
        foreach (
            var (number, candidate) in model
                .Candidates.Index()
                .Where(pair => pair.Item.Options[choice[pair.Index]].Link.Polarization != pair.Item.Filed.Link.Polarization)
        )
        {
            stop.ThrowIfCancellationRequested();
            var wanted = candidate.AssignmentOf(choice[number]) with { Polarization = candidate.Filed.Link.Polarization };
            calmer[number] = Enumerable
                .Range(0, candidate.Options.Length)
                .FirstOrDefault(option => candidate.AssignmentOf(option) == wanted, choice[number]);
            calmer[number] = problem.CostOf(calmer) == cost ? calmer[number] : choice[number];
        }

        return calmer.SequenceEqual(choice) || problem.Review!(calmer).Any() ? choice : calmer;
    }

    private SearchResult Probe(AssignmentProblem problem, int[] start, TimeSpan longest)
    {
        using var timeout = Within(longest);
        return Solver.Solve(problem, Goal.LeastCost, start, improved: null, timeout.Token);
    }

    private CancellationTokenSource Within(TimeSpan longest)
    {
        var timeout = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timeout.CancelAfter(longest);
        return timeout;
    }

    private void Reach(BestPlan attained) => reached(best = attained);
}
