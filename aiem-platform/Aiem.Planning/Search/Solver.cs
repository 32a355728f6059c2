namespace Aiem.Planning.Search;

/// <summary>Runs local search for good solutions on one thread, and CP-SAT for proofs on another, until they meet or are stopped.</summary>
public static class Solver
{
    // In literals. CP-SAT settles a small model at once, and gains nothing on a large one in the time and memory that there are.
    private const long MaxSmallModelSize = 30_000;
    private const long MaxModelSize = 1_500_000;

    /// <param name="start">Any choice. A good one saves time.</param>
    /// <param name="improved">Told of each better solution and bound, on any thread.</param>
    public static SearchResult Solve(
        AssignmentProblem problem,
        Goal goal,
        int[] start,
        Action<SearchResult>? improved,
        CancellationToken stop
    )
    {
        if (problem.Options.Any(options => options.All(option => !option.IsAllowed)))
        {
            return new(null, long.MaxValue, long.MaxValue);
        }

        using var incumbent = new IncumbentSolution(problem, goal, improved, stop);
        incumbent.RaiseBound(TrivialBound(problem, goal));
        incumbent.Offer(start);
        var size = SatModel.SizeOf(problem);

        // Alone at first, so that a small problem always gets the same one of its equally good answers.
        if (size <= MaxSmallModelSize)
        {
            RunUntilFinished(incumbent, () => new CpSatSearch(problem, incumbent).SolveWhole(effort: 1, start));
        }

        if (!incumbent.Finished.IsCancellationRequested)
        {
            var proving = Task.Factory.StartNew(
                () => RunThenFinish(incumbent, () => Prove(problem, incumbent, start, size)),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            RunThenFinish(incumbent, () => Search(problem, incumbent, start, seed: 1));
            proving.GetAwaiter().GetResult();
        }

        return incumbent.Best;
    }

    /// <summary>A solution uses at least one resource, and pays at least for each variable's cheapest option.</summary>
    private static long TrivialBound(AssignmentProblem problem, Goal goal)
    {
        if (goal is Goal.FewestResources)
        {
            return Math.Min(1, problem.Count);
        }

        return problem.Options.Sum(options => (long)options.Where(option => option.IsAllowed).Min(option => option.Cost));
    }

    private static void Prove(AssignmentProblem problem, IncumbentSolution incumbent, int[] start, long size)
    {
        var cpSat = new CpSatSearch(problem, incumbent);
        var hasPricedPairs = problem.HasPricedPairs;
        if (incumbent.Goal is Goal.LeastCost && !hasPricedPairs && problem.Options.Any(options => options.Any(option => option.Cost > 0)))
        {
            cpSat.BoundByVertexCover(effort: 15, new Random(3));
        }

        var rounds = MaxProofRounds(incumbent.Goal, size, hasPricedPairs);
        var effort = 3.0;
        for (var round = 0; round < rounds && !incumbent.Finished.IsCancellationRequested; round++)
        {
            cpSat.SolveWhole(effort, start);
            effort *= 3;
        }

        Search(problem, incumbent, start, seed: 2);
    }

    /// <summary>A problem with priced pairs or resources is only ever proved if it is small. Otherwise the thread soon joins the local search.</summary>
    private static int MaxProofRounds(Goal goal, long size, bool hasPricedPairs)
    {
        if (size <= MaxSmallModelSize)
        {
            return int.MaxValue;
        }

        if (size > MaxModelSize || hasPricedPairs)
        {
            return 0;
        }

        return goal is Goal.FewestResources ? 1 : int.MaxValue;
    }

    private static void Search(AssignmentProblem problem, IncumbentSolution incumbent, int[] start, int seed)
    {
        // Unlike a seeded Random's own algorithm, this one is quick.
        var random = new SplitMix(seed);
        if (incumbent.Goal is Goal.FewestResources)
        {
            new ResourceReducer(problem, incumbent, start, random).Run();
        }
        else
        {
            new Annealer(problem, incumbent, start, random).Run();
        }
    }

    /// <summary>A search only ends by being finished, unless it fails, and then the other must not go on alone.</summary>
    private static void RunThenFinish(IncumbentSolution incumbent, Action work)
    {
        try
        {
            RunUntilFinished(incumbent, work);
        }
        finally
        {
            incumbent.Finish();
        }
    }

    private static void RunUntilFinished(IncumbentSolution incumbent, Action work)
    {
        try
        {
            incumbent.Finished.ThrowIfCancellationRequested();
            work();
        }
        catch (OperationCanceledException) when (incumbent.Finished.IsCancellationRequested)
        {
            // What was found so far is in the incumbent.
        }
    }

    /// <summary>The generator of Steele, Lea and Flood (2014).</summary>
    private sealed class SplitMix(long seed) : Random
    {
        private ulong state = (ulong)seed;

        public override int Next(int maxValue) => (int)(NextDouble() * maxValue);

        public override double NextDouble()
        {
            state += 0x9E3779B97F4A7C15;
            var bits = state;
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return ((bits ^ (bits >> 31)) >> 11) * (1.0 / (1L << 53));
        }
    }
}
