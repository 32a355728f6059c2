using Aiem.Planning.Search;

namespace Aiem.Planning.Links;

/// <summary>The best that a pursuit has come to, in the objective's own unit.</summary>
internal sealed record Attainment(
    int[]? Choice = null,
    double? Value = null,
    double? Bound = null,
    bool IsOptimal = false,
    IReadOnlyList<Blocker>? Blockers = null
);

/// <summary>Pursues an objective, through one search or several.</summary>
/// <param name="marginDbOf">The worst margin of a choice, as the analysis reports it.</param>
/// <param name="reached">Told of each step forward, on any thread.</param>
internal sealed class Pursuit(LinkModel model, Func<int[], double?> marginDbOf, Action<Attainment> reached, CancellationToken stop)
{
    // Margins are reported to 0.001 dB. Just over half of that is the least that shows.
    private const double LeastGainDb = 0.00051;
    private const double FirstStrideDb = 10;

    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan LongestAfterthought = TimeSpan.FromSeconds(10);

    private Attainment best = new();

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
                SpareChanges(new() { MarginDb = Math.Max(0, (best.Value ?? double.MaxValue) - (0.001 - LeastGainDb)) });
                break;
            default:
                // One harm outweighs changing every link.
                var unit = model.Candidates.Length + 1;
                Minimize(new() { ChangeCost = 1, HarmCost = unit }, Goal.LeastCost, unit, start);
                break;
        }
    }

    private void Minimize(Demand demand, Goal goal, int unit, int[] start) => SolveOrExplain(demand, goal, start, found =>
        {
            if (!found.IsInfeasible)
            {
                var (value, bound) = (found.Choice is null ? (long?)null : found.Value / unit, found.Bound / unit);
                Reach(new(found.Choice, value, bound, IsOptimal: value <= bound));
            }
        });

    private SearchResult SolveOrExplain(Demand demand, Goal goal, int[] start, Action<SearchResult>? improved)
    {
        var (problem, review) = model.State(demand, stop);
        var result = Solver.Solve(problem, goal, start, improved, stop);
        if (result.IsInfeasible)
        {
            using var patience = Within(LongestAfterthought);
            Reach(new(Blockers: Blockers.Of(model, problem, review, patience.Token)));
        }
        else if (demand.ChangeCost > 0 && result.Choice is { } choice)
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

        var (impossibleDb, patience) = (model.WidestConceivableMarginDb, FirstPatience);
        var doubtfulDb = impossibleDb;
        Take(first);
        while (best is { IsOptimal: false, Value: { } marginDb })
        {
            var gapDb = Math.Min(doubtfulDb - marginDb, 2 * (FirstStrideDb + marginDb));
            var askedDb = marginDb + (gapDb < 0.1 ? LeastGainDb : gapDb / 2);
            var result = Probe(model.State(new() { MarginDb = askedDb }, stop).Problem, best.Choice!, patience);
            if (result.Choice is null)
            {
                impossibleDb = result.IsInfeasible ? askedDb : impossibleDb;
                (doubtfulDb, patience) = gapDb < 0.1 && !result.IsInfeasible ? (impossibleDb, 2 * patience) : (askedDb, patience);
            }

            Take(result.Choice ?? best.Choice!);
        }

        void Take(int[] choice)
        {
            var marginDb = choice == best.Choice ? best.Value : marginDbOf(choice);
            var isOptimal = !(marginDb + LeastGainDb < impossibleDb);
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
    private void SpareChanges(Demand asGood)
    {
        if (best is { IsOptimal: true, Choice: { } choice })
        {
            var (problem, _) = model.State(asGood with { ChangeCost = 1 }, stop);
            Reach(
                best with
                {
                    Choice = Probe(problem, choice, LongestAfterthought).Choice is { } calmer ? WithoutIdleFlips(problem, calmer) : choice,
                }
            );
        }
    }

    /// <summary>A link that is retuned anyway costs no more for changing its polarization too, but somebody would have to climb the tower.</summary>
    private int[] WithoutIdleFlips(Problem problem, int[] choice)
    {
        var (cost, calmer) = (problem.CostOf(choice), choice.ToArray());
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

    private SearchResult Probe(Problem problem, int[] start, TimeSpan longest)
    {
        using var patience = Within(longest);
        return Solver.Solve(problem, Goal.LeastCost, start, improved: null, patience.Token);
    }

    private CancellationTokenSource Within(TimeSpan longest)
    {
        var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        patience.CancelAfter(longest);
        return patience;
    }

    private void Reach(Attainment attained) => reached(best = attained);
}
