namespace Aiem.Planning.Search;

/// <summary>
/// Looks for a solution with one resource fewer than the best. It closes one, and then keeps exchanging an open resource for a closed
/// one, judging each set by how near a short repair comes to a solution within it.
/// </summary>
internal sealed class ResourceReducer(AssignmentProblem problem, IncumbentSolution incumbent, int[] start, Random random)
{
    private const int MinSteps = 1000;
    private const int ExchangesPerDescent = 150;

    private readonly BreakoutSearch breakout = new(problem, start, random);
    private readonly int[] resources =
    [
        .. problem.Options.SelectMany(options => options).Where(option => option.IsAllowed).Select(option => option.Resource).Distinct(),
    ];

    private bool IsFinished => incumbent.Finished.IsCancellationRequested;

    public void Run()
    {
        var failures = 0;
        while (!IsFinished)
        {
            var best = incumbent.Best;
            var steps = (long)(MinSteps + 4 * problem.Count) << (failures % 4);
            if (best.Choice is null)
            {
                Attempt([.. resources], steps);
            }
            else
            {
                Descend(best, steps);
            }

            failures = incumbent.Best.Value < best.Value ? 0 : failures + 1;
        }
    }

    private void Descend(SearchResult best, long steps)
    {
        int[] choice = [.. best.Choice!];
        var open = choice.Select(ResourceOf).ToHashSet();
        var violations = int.MaxValue;
        open.Remove(PickLittleUsedResource(open, choice));
        for (var exchange = 0; exchange < ExchangesPerDescent && incumbent.Best.Value == best.Value && !IsFinished; exchange++)
        {
            var tried = exchange == 0 ? open : ExchangeOneResource(open, choice);
            breakout.MoveTo(choice);
            var found = Attempt(tried, steps);

            // A little worse will do now and then, or the walk would stall on the first good set.
            var isAccepted = found <= violations || found <= violations * (1 + 0.15 * -Math.Log(random.NextDouble()));
            if (isAccepted)
            {
                open = tried;
                violations = found;
                choice = [.. breakout.Choice];
            }
        }
    }

    /// <returns>How many rules stayed broken. Variables that the set leaves no option count for far more.</returns>
    private int Attempt(HashSet<int> open, long steps)
    {
        const int PerStranded = 100_000;
        var stranded = 0;
        foreach (var (variable, options) in problem.Options.Index())
        {
            for (var option = 0; option < options.Length; option++)
            {
                breakout.Open[variable][option] = options[option].IsAllowed && open.Contains(options[option].Resource);
            }

            if (!breakout.Open[variable].Contains(true))
            {
                stranded++;
            }
        }

        if (stranded > 0)
        {
            return PerStranded + stranded;
        }

        var broken = breakout.Run(steps, incumbent.Finished);
        if (broken > 0)
        {
            return broken;
        }

        // A solution that is refused counts as one broken rule.
        var isTaken = incumbent.Offer(breakout.Choice);
        return isTaken ? 0 : 1;
    }

    private HashSet<int> ExchangeOneResource(HashSet<int> open, int[] choice)
    {
        int[] closed = [.. resources.Except(open)];
        HashSet<int> next = [.. open];
        if (open.Count > 0 && closed.Length > 0)
        {
            next.Remove(PickResourceToClose(open, choice));
            next.Add(PickResourceToOpen(open, closed));
        }

        return next;
    }

    private int PickResourceToClose(HashSet<int> open, int[] choice)
    {
        if (random.Next(2) == 0)
        {
            return PickLittleUsedResource(open, choice);
        }

        return open.ElementAt(random.Next(open.Count));
    }

    private int PickResourceToOpen(HashSet<int> open, int[] closed)
    {
        if (random.Next(2) == 0 && PickHelpfulResource(open) is { } helpful)
        {
            return helpful;
        }

        return closed[random.Next(closed.Length)];
    }

    /// <summary>The closed resource that would best suit a variable of a broken rule.</summary>
    private int? PickHelpfulResource(HashSet<int> open)
    {
        if (breakout.PickConflictingVariable() is not { } variable)
        {
            return null;
        }

        var pairCosts = breakout.PairCostsOf(variable).ToArray();
        return problem
            .Options[variable]
            .Index()
            .Where(option => option.Item.IsAllowed && !open.Contains(option.Item.Resource))
            .OrderBy(option => pairCosts[option.Index] + random.NextDouble())
            .Select(option => (int?)option.Item.Resource)
            .FirstOrDefault();
    }

    private int PickLittleUsedResource(HashSet<int> open, int[] choice)
    {
        var users = choice.Select(ResourceOf).CountBy(resource => resource).ToDictionary();
        return open.MinBy(resource => (1 + users.GetValueOrDefault(resource)) * random.NextDouble());
    }

    private int ResourceOf(int option, int variable) => problem.Options[variable][option].Resource;
}
