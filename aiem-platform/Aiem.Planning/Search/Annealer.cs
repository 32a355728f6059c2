using System.Runtime.CompilerServices;

namespace Aiem.Planning.Search;

/// <summary>
/// Lowers the cost by simulated annealing, of everything at once and of one neighbourhood at a time. What is forbidden only costs a
/// penalty here, so that the search can pass through it, and is then repaired.
/// </summary>
internal sealed class Annealer
{
    private const int FirstSweeps = 100;
    private const int MaxSweeps = 3200;
    private const int MaxMessageSweeps = 60;
    private const int RepairStepsPerVariable = 50;

    // An option that costs this many temperatures more than the cheapest is as good as never drawn.
    private const double NegligibleTemperatures = 12;

    private readonly AssignmentProblem problem;
    private readonly IncumbentSolution incumbent;
    private readonly Random random;
    private readonly LocalSearchState state;
    private readonly BreakoutSearch breakout;
    private readonly int[][] ownCosts;
    private readonly int[] allVariables;
    private readonly double[] cumulativeOdds;
    private readonly int penalty;
    private readonly double maxTemperature;
    private readonly double minTemperature;

    // Relative to wherever it was last set to 0.
    private long energy;

    public Annealer(AssignmentProblem problem, IncumbentSolution incumbent, int[] start, Random random)
    {
        const int Barred = int.MaxValue / 2;
        this.problem = problem;
        this.incumbent = incumbent;
        this.random = random;
        var optionCosts = problem.Options.SelectMany(options => options.Select(option => option.Cost));
        int[] costs = [.. problem.Pool.ToArray().Concat(optionCosts).Where(cost => cost > 0).DefaultIfEmpty(1)];
        penalty = 2 * costs.Max();
        maxTemperature = 0.5 * costs.Max();
        minTemperature = 0.1 * costs.Min();
        state = new(problem, start, cost => cost == AssignmentProblem.Forbidden ? penalty : cost);
        breakout = new(problem, start, random);
        ownCosts = [.. problem.Options.Select(options => Array.ConvertAll(options, option => option.IsAllowed ? option.Cost : Barred))];
        allVariables = [.. Enumerable.Range(0, problem.Count)];
        cumulativeOdds = new double[ownCosts.Max(own => own.Length)];
    }

    private bool IsFinished => incumbent.Finished.IsCancellationRequested;

    /// <summary>In rounds that grow longer, so that it has a fair answer soon and a good one in time, whenever it is stopped.</summary>
    public void Run()
    {
        RepairAndOffer();
        for (var sweeps = FirstSweeps; !IsFinished; sweeps = Math.Min(2 * sweeps, MaxSweeps))
        {
            state.TakeNewSums();
            Anneal(allVariables, sweeps, maxTemperature);
            RepairAndOffer();
            AnnealNeighbourhoods((long)sweeps * problem.Count);
            if (problem.HasPricedPairs)
            {
                var messagePassing = new MinSumMessagePassing(problem, penalty, random);
                var messageSweeps = (int)LogUniform(8, MaxMessageSweeps);
                MoveTo(allVariables, messagePassing.Guess(messageSweeps, incumbent.Finished));
                RepairAndOffer();
                AnnealNeighbourhoods((long)sweeps * problem.Count);
            }

            if (incumbent.Best.Choice is { } best)
            {
                MoveTo(allVariables, best);
                AnnealNeighbourhoods(2L * sweeps * problem.Count);
            }
        }
    }

    /// <summary>Anneals one neighbourhood after another, and keeps each result that is no worse.</summary>
    private void AnnealNeighbourhoods(long visits)
    {
        var gained = false;
        while (visits > 0 && !IsFinished)
        {
            var region = Neighbourhood(Math.Min(problem.Count, (int)LogUniform(8, 150)));
            int[] before = [.. state.Choice];
            var sweeps = (int)LogUniform(30, 600);
            energy = 0;
            Anneal(region, sweeps, LogUniform(Math.Min(maxTemperature, 4 * minTemperature), maxTemperature));
            if (energy < 0)
            {
                gained = true;
            }
            else if (energy > 0)
            {
                MoveTo(region, before);
            }

            visits -= (long)sweeps * region.Length;
        }

        if (gained)
        {
            RepairAndOffer();
        }
    }

    private void RepairAndOffer()
    {
        breakout.MoveTo(state.Choice);
        breakout.RepairAndOffer(RepairStepsPerVariable * problem.Count, incumbent);
        state.TakeNewSums();
    }

    private void Anneal(int[] variables, int sweeps, double temperature)
    {
        var cooling = Math.Pow(minTemperature / temperature, 1.0 / sweeps);
        for (var sweep = 0; sweep < sweeps && !IsFinished; sweep++)
        {
            foreach (var variable in variables)
            {
                Visit(variable, temperature);
            }

            temperature *= cooling;
        }
    }

    /// <summary>
    /// A heat-bath step draws an option by its own and its pair costs. The sums, which are slow to evaluate, then only accept or refuse
    /// the draw, by the Metropolis rule.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int variable, double temperature)
    {
        var pairCosts = state.PairCostsOf(variable);
        var own = ownCosts[variable];
        var current = state.Choice[variable];
        var drawn = DrawOption(pairCosts, own, temperature);
        if (drawn == current)
        {
            return;
        }

        var change = ChangeInSums(variable, drawn);
        var isAccepted = change <= 0 || !problem.IsAllowed(variable, current) || random.NextDouble() < Math.Exp(-change / temperature);
        if (isAccepted)
        {
            energy += change + pairCosts[drawn] + own[drawn] - pairCosts[current] - own[current];
            state.Move(variable, drawn);
        }
    }

    /// <summary>With Boltzmann's odds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawOption(ReadOnlySpan<int> pairCosts, int[] own, double temperature)
    {
        var minCost = int.MaxValue;
        for (var option = 0; option < pairCosts.Length; option++)
        {
            minCost = Math.Min(minCost, pairCosts[option] + own[option]);
        }

        var total = 0.0;
        var maxCost = minCost + (long)(NegligibleTemperatures * temperature);
        for (var option = 0; option < pairCosts.Length; option++)
        {
            var cost = pairCosts[option] + own[option];
            if (cost <= maxCost)
            {
                total += cost == minCost ? 1 : MathF.Exp((float)((minCost - cost) / temperature));
            }

            cumulativeOdds[option] = total;
        }

        var drawn = 0;
        var draw = total * random.NextDouble();
        while (cumulativeOdds[drawn] <= draw && drawn < pairCosts.Length - 1)
        {
            drawn++;
        }

        return drawn;
    }

    private long ChangeInSums(int variable, int option)
    {
        var change = 0L;
        var sums = problem.Sums;
        foreach (var (index, weights) in state.SumsOf(variable))
        {
            var sum = sums[index];
            var load = state.Loads[index];
            var wasBroken = load > sum.Capacity;
            var isBroken = load + weights[option] - weights[state.Choice[variable]] > sum.Capacity;
            if (wasBroken != isBroken)
            {
                var cost = sum.Cost == AssignmentProblem.Forbidden ? penalty : sum.Cost;
                change += isBroken ? cost : -cost;
            }
        }

        return change;
    }

    private void MoveTo(int[] variables, int[] choice)
    {
        foreach (var variable in variables)
        {
            if (state.Choice[variable] != choice[variable])
            {
                state.Move(variable, choice[variable]);
            }
        }
    }

    /// <summary>Grown along random edges from a variable that costs something, so that it gathers those that are tightly knit.</summary>
    private int[] Neighbourhood(int size)
    {
        var samples = Enumerable.Range(0, 4).Select(_ => random.Next(problem.Count));
        var seed = samples.MaxBy(variable => Math.Sign(CurrentCostOf(variable)));
        List<int> region = [seed];
        HashSet<int> members = [seed];
        for (var tries = 0; region.Count < size && tries < 20 * size; tries++)
        {
            // The earlier members are drawn more often, which keeps the region round.
            var member = region[(int)(region.Count * Math.Pow(random.NextDouble(), 2))];
            var next = RandomNeighbourOf(member);
            if (members.Add(next))
            {
                region.Add(next);
            }
        }

        return [.. region];
    }

    /// <summary>Any variable will do for one that has no edges.</summary>
    private int RandomNeighbourOf(int variable)
    {
        var edges = problem.Edges[variable];
        if (edges.Count == 0)
        {
            return random.Next(problem.Count);
        }

        return edges[random.Next(edges.Count)].Other;
    }

    private int CurrentCostOf(int variable)
    {
        var option = state.Choice[variable];
        return state.PairCostsOf(variable)[option] + ownCosts[variable][option];
    }

    private double LogUniform(double min, double max) => min * Math.Pow(max / min, random.NextDouble());
}
