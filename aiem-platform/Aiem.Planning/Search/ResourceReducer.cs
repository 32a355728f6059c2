namespace Aiem.Planning.Search;

/// <summary>
/// Looks for a solution with one resource fewer than the best. It closes one, and then keeps exchanging an open resource for a closed
/// one, judging each set by how near a short repair comes to a solution within it.
/// </summary>
internal sealed class ResourceReducer(AssignmentProblem problem, Incumbent incumbent, int[] start, Random random)
{
    private const int MinSteps = 1000;
    private const int ExchangesPerDescent = 150;

    private readonly Repairer repairer = new(problem, start, random);
    private readonly int[] resources =
    [
        .. problem
            .Options.SelectMany(options => options)
            .Where(option => option.Cost != AssignmentProblem.Forbidden)
            .Select(option => option.Resource)
            .Distinct(),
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
        var trouble = int.MaxValue;
        open.Remove(LittleUsed(open, choice));
        for (var exchange = 0; exchange < ExchangesPerDescent && incumbent.Best.Value == best.Value && !IsFinished; exchange++)
        {
            var tried = exchange == 0 ? open : Exchanged(open, choice);
            repairer.MoveTo(choice);
            var found = Attempt(tried, steps);

            // A little worse will do now and then, or the walk would stall on the first good set.
            if (found <= trouble || found <= trouble * (1 + 0.15 * -Math.Log(random.NextDouble())))
            {
                open = tried;
                trouble = found;
                choice = [.. repairer.Choice];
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
                repairer.Open[variable][option] =
                    options[option].Cost != AssignmentProblem.Forbidden && open.Contains(options[option].Resource);
            }

            stranded += repairer.Open[variable].Contains(true) ? 0 : 1;
        }

        if (stranded > 0)
        {
            return PerStranded + stranded;
        }

        var broken = repairer.Run(steps, incumbent.Finished);
        return broken > 0 || incumbent.Offer(repairer.Choice) ? broken : 1;
    }

    private HashSet<int> Exchanged(HashSet<int> open, int[] choice)
    {
        int[] closed = [.. resources.Except(open)];
        HashSet<int> next = [.. open];
        if (open.Count > 0 && closed.Length > 0)
        {
            next.Remove(random.Next(2) == 0 ? LittleUsed(open, choice) : open.ElementAt(random.Next(open.Count)));
            next.Add((random.Next(2) == 0 ? Helpful(open) : null) ?? closed[random.Next(closed.Length)]);
        }

        return next;
    }

    /// <summary>The closed resource that would suit a variable in trouble best.</summary>
    private int? Helpful(HashSet<int> open)
    {
        if (repairer.Troubled is not { } variable)
        {
            return null;
        }

        var pressure = repairer.PressureOn(variable).ToArray();
        return problem
            .Options[variable]
            .Index()
            .Where(option => option.Item.Cost != AssignmentProblem.Forbidden && !open.Contains(option.Item.Resource))
            .OrderBy(option => pressure[option.Index] + random.NextDouble())
            .Select(option => (int?)option.Item.Resource)
            .FirstOrDefault();
    }

    private int LittleUsed(HashSet<int> open, int[] choice)
    {
        var users = choice.Select(ResourceOf).CountBy(resource => resource).ToDictionary();
        return open.MinBy(resource => (1 + users.GetValueOrDefault(resource)) * random.NextDouble());
    }

    private int ResourceOf(int option, int variable) => problem.Options[variable][option].Resource;
}
