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

    // An option that is dearer than the cheapest by this many temperatures is as good as never drawn.
    private const double Negligible = 12;

    private readonly AssignmentProblem problem;
    private readonly Incumbent incumbent;
    private readonly Random random;
    private readonly Position position;
    private readonly Repairer repairer;
    private readonly int[][] ownCosts;
    private readonly int[] everything;
    private readonly double[] odds;
    private readonly int penalty;
    private readonly double hottest;
    private readonly double coldest;

    // Relative to wherever it was last set to 0.
    private long energy;

    public Annealer(AssignmentProblem problem, Incumbent incumbent, int[] start, Random random)
    {
        const int Barred = int.MaxValue / 2;
        this.problem = problem;
        this.incumbent = incumbent;
        this.random = random;
        int[] costs =
        [
            .. problem
                .Pool.ToArray()
                .Concat(problem.Options.SelectMany(options => options.Select(option => option.Cost)))
                .Where(cost => cost > 0)
                .DefaultIfEmpty(1),
        ];
        penalty = 2 * costs.Max();
        hottest = 0.5 * costs.Max();
        coldest = 0.1 * costs.Min();
        position = new(problem, start, cost => cost == AssignmentProblem.Forbidden ? penalty : cost);
        repairer = new(problem, start, random);
        ownCosts =
        [
            .. problem.Options.Select(options =>
                Array.ConvertAll(options, option => option.Cost == AssignmentProblem.Forbidden ? Barred : option.Cost)
            ),
        ];
        everything = [.. Enumerable.Range(0, problem.Count)];
        odds = new double[ownCosts.Max(own => own.Length)];
    }

    private bool IsFinished => incumbent.Finished.IsCancellationRequested;

    /// <summary>In rounds that grow longer, so that it has a fair answer soon and a good one in time, whenever it is stopped.</summary>
    public void Run()
    {
        Hand();
        for (var sweeps = FirstSweeps; !IsFinished; sweeps = Math.Min(2 * sweeps, MaxSweeps))
        {
            position.TakeNewSums();
            Anneal(everything, sweeps, hottest);
            Hand();
            Polish((long)sweeps * problem.Count);
            if (problem.HasPricedPairs)
            {
                MoveTo(
                    everything,
                    new MessagePasser(problem, penalty, random).Guess((int)LogUniform(8, MaxMessageSweeps), incumbent.Finished)
                );
                Hand();
                Polish((long)sweeps * problem.Count);
            }

            if (incumbent.Best.Choice is { } best)
            {
                MoveTo(everything, best);
                Polish(2L * sweeps * problem.Count);
            }
        }
    }

    /// <summary>Anneals one neighbourhood after another, and keeps each result that is no worse.</summary>
    private void Polish(long visits)
    {
        var gained = false;
        while (visits > 0 && !IsFinished)
        {
            var region = Neighbourhood(Math.Min(problem.Count, (int)LogUniform(8, 150)));
            var before = Array.ConvertAll(position.Choice, option => option);
            var sweeps = (int)LogUniform(30, 600);
            energy = 0;
            Anneal(region, sweeps, LogUniform(Math.Min(hottest, 4 * coldest), hottest));
            gained |= energy < 0;
            MoveTo(energy > 0 ? region : [], before);
            visits -= (long)sweeps * region.Length;
        }

        if (gained)
        {
            Hand();
        }
    }

    private void Hand()
    {
        repairer.MoveTo(position.Choice);
        repairer.RepairAndOffer(RepairStepsPerVariable * problem.Count, incumbent);
        position.TakeNewSums();
    }

    private void Anneal(int[] variables, int sweeps, double temperature)
    {
        var cooling = Math.Pow(coldest / temperature, 1.0 / sweeps);
        for (var sweep = 0; sweep < sweeps && !IsFinished; sweep++, temperature *= cooling)
        {
            foreach (var variable in variables)
            {
                Visit(variable, temperature);
            }
        }
    }

    /// <summary>Draws an option with Boltzmann's odds. The sums, which are dear to evaluate, then only accept or refuse the draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int variable, double temperature)
    {
        var pressure = position.PressureOn(variable);
        var own = ownCosts[variable];
        var least = int.MaxValue;
        for (var option = 0; option < pressure.Length; option++)
        {
            least = Math.Min(least, pressure[option] + own[option]);
        }

        var total = 0.0;
        var most = least + (long)(Negligible * temperature);
        for (var option = 0; option < pressure.Length; option++)
        {
            var cost = pressure[option] + own[option];
            odds[option] = total +=
                cost > most ? 0
                : cost == least ? 1
                : MathF.Exp((float)((least - cost) / temperature));
        }

        var drawn = 0;
        var draw = total * random.NextDouble();
        while (odds[drawn] <= draw && drawn < pressure.Length - 1)
        {
            drawn++;
        }

        if (
            drawn != position.Choice[variable]
            && ChangeInSums(variable, drawn) is var change
            && (
                change <= 0
                || !problem.IsAllowed(variable, position.Choice[variable])
                || random.NextDouble() < Math.Exp(-change / temperature)
            )
        )
        {
            energy += change + pressure[drawn] + own[drawn] - pressure[position.Choice[variable]] - own[position.Choice[variable]];
            position.Move(variable, drawn);
        }
    }

    private long ChangeInSums(int variable, int option)
    {
        var change = 0L;
        var sums = problem.Sums;
        foreach (var (index, weights) in position.SumsOf(variable))
        {
            var sum = sums[index];
            var load = position.Loads[index];
            var wasBroken = load > sum.Capacity;
            var isBroken = load + weights[option] - weights[position.Choice[variable]] > sum.Capacity;
            change += wasBroken == isBroken ? 0 : (isBroken ? 1 : -1) * (sum.Cost == AssignmentProblem.Forbidden ? penalty : sum.Cost);
        }

        return change;
    }

    private void MoveTo(int[] variables, int[] choice)
    {
        foreach (var variable in variables.Where(variable => position.Choice[variable] != choice[variable]))
        {
            position.Move(variable, choice[variable]);
        }
    }

    /// <summary>Grown along random edges from a variable that costs something, so that it gathers those that are tightly knit.</summary>
    private int[] Neighbourhood(int size)
    {
        var seed = Enumerable
            .Range(0, 4)
            .Select(_ => random.Next(problem.Count))
            .MaxBy(variable =>
                Math.Sign(position.PressureOn(variable)[position.Choice[variable]] + ownCosts[variable][position.Choice[variable]])
            );
        List<int> region = [seed];
        HashSet<int> members = [seed];
        for (var tries = 0; region.Count < size && tries < 20 * size; tries++)
        {
            // The earlier members are drawn more often, which keeps the region round.
            var edges = problem.Edges[region[(int)(region.Count * Math.Pow(random.NextDouble(), 2))]];
            var next = edges.Count == 0 ? random.Next(problem.Count) : edges[random.Next(edges.Count)].Other;
            region.AddRange(members.Add(next) ? [next] : []);
        }

        return [.. region];
    }

    private double LogUniform(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
}
