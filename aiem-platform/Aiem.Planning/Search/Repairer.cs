using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Aiem.Planning.Search;

/// <summary>
/// Looks for a choice in which nothing forbidden happens, by the breakout method: take the best move that mends a broken rule and,
/// when there is none, make that rule weigh more. The rules that are hard to keep thus come to be kept first.
/// </summary>
internal sealed class Repairer(AssignmentProblem problem, int[] start, Random random)
{
    private const int RulesSampled = 6;
    private const int VariablesSampledInSum = 6;
    private const int StepsBetweenForgetting = 60_000;

    private readonly Position position = new(problem, start, cost => cost == AssignmentProblem.Forbidden ? 1 : 0);

    // The broken rules: edges by their id, and sums numbered on from there.
    private readonly List<int> broken = [];
    private readonly Dictionary<int, int> placeInBroken = [];
    private readonly List<int> sumWeights = [];
    private readonly long[] movedAt = new long[problem.Count];
    private long clock;

    public int[] Choice => position.Choice;

    /// <summary>The options that it may use, by variable. Each variable needs one.</summary>
    public bool[][] Open { get; } =
    [.. problem.Options.Select(options => Array.ConvertAll(options, option => option.Cost != AssignmentProblem.Forbidden))];

    /// <summary>A variable of a rule that the last run left broken.</summary>
    public int? Troubled
    {
        get
        {
            if (
                broken.Where(rule => rule < problem.Pairs.Count).ToArray() is { Length: > 0 } edges
                && problem.Pairs[edges[random.Next(edges.Length)]] is var pair
            )
            {
                if (random.Next(2) == 0)
                {
                    return pair.Variable;
                }

                return pair.Edge.Other;
            }

            return null;
        }
    }

    public ReadOnlySpan<int> PressureOn(int variable) => position.PressureOn(variable);

    public void MoveTo(ReadOnlySpan<int> choice)
    {
        for (var variable = 0; variable < choice.Length; variable++)
        {
            if (choice[variable] != Choice[variable])
            {
                position.Move(variable, choice[variable]);
            }
        }
    }

    /// <returns>The fewest broken rules that it saw. If that is 0, the present choice is a solution as far as the known sums go.</returns>
    public int Run(long steps, CancellationToken stop)
    {
        Prepare();
        var fewest = broken.Count;
        for (var step = 1L; step <= steps && broken.Count > 0 && !stop.IsCancellationRequested; step++)
        {
            Step();
            fewest = Math.Min(fewest, broken.Count);
            if (step % StepsBetweenForgetting == 0)
            {
                Prepare();
            }
        }

        return fewest;
    }

    /// <summary>Repairs the choice and offers it, again and again while the review finds new sums that it breaks.</summary>
    public void RepairAndOffer(long steps, Incumbent incumbent)
    {
        var known = -1;
        while (known != problem.Sums.Length && !incumbent.Finished.IsCancellationRequested)
        {
            known = problem.Sums.Length;
            if (Run(steps, incumbent.Finished) > 0 || incumbent.Offer(Choice))
            {
                return;
            }
        }
    }

    private void Prepare()
    {
        position.TakeNewSums();
        position.ResetWeights();
        sumWeights.Clear();
        sumWeights.AddRange(position.Loads.Select((_, sum) => problem.Sums[sum].Cost == AssignmentProblem.Forbidden ? 1 : 0));
        foreach (var variable in Enumerable.Range(0, problem.Count).Where(variable => !Open[variable][Choice[variable]]))
        {
            var best = Move.None;
            Consider(variable, ref best);
            position.Move(variable, best.Option);
        }

        broken.Clear();
        placeInBroken.Clear();
        for (var variable = 0; variable < problem.Count; variable++)
        {
            NoteRulesOf(variable);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step()
    {
        var best = Move.None;
        var first = random.Next(broken.Count);
        var sampled = Math.Min(RulesSampled, broken.Count);
        for (var index = 0; index < sampled; index++)
        {
            ConsiderRule(broken[(first + index) % broken.Count], ref best);
        }

        if (best.Change >= 0)
        {
            for (var index = 0; index < sampled; index++)
            {
                AddWeight(broken[(first + index) % broken.Count]);
            }
        }

        if (best.Change < 0 || (best.Change == 0 && best.Cost <= 0))
        {
            position.Move(best.Variable, best.Option);
            movedAt[best.Variable] = ++clock;
            NoteRulesOf(best.Variable);
        }
    }

    private void AddWeight(int rule)
    {
        if (rule < problem.Pairs.Count)
        {
            position.AddWeight(rule);
        }
        else
        {
            sumWeights[rule - problem.Pairs.Count]++;
        }
    }

    private void ConsiderRule(int rule, ref Move best)
    {
        if (rule < problem.Pairs.Count)
        {
            Consider(problem.Pairs[rule].Variable, ref best);
            Consider(problem.Pairs[rule].Edge.Other, ref best);
            return;
        }

        var terms = problem.Sums[rule - problem.Pairs.Count].Terms;
        foreach (
            var (variable, _) in terms
                .Where(term => term.Weights[Choice[term.Variable]] > 0)
                .OrderByDescending(term => term.Weights[Choice[term.Variable]] * random.NextDouble())
                .Take(VariablesSampledInSum)
        )
        {
            Consider(variable, ref best);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider(int variable, ref Move best)
    {
        var pressure = position.PressureOn(variable);
        var now = Choice[variable];
        var open = Open[variable];
        var options = problem.Options[variable];
        var hasSums = !position.SumsOf(variable).IsEmpty;
        var offset = random.Next(pressure.Length);
        for (var index = 0; index < pressure.Length; index++)
        {
            var option = index + offset - (index + offset >= pressure.Length ? pressure.Length : 0);
            if (!open[option] || option == now)
            {
                continue;
            }

            var change = pressure[option] - pressure[now] + (hasSums ? ChangeInSums(variable, option) : 0);
            if (change <= best.Change)
            {
                // Of equal moves, the cheaper is taken, and then that of the variable that has rested longest.
                var move = new Move(variable, option, change, options[option].Cost - Math.Max(0, options[now].Cost), movedAt[variable]);
                best =
                    change < best.Change || move.Cost < best.Cost || (move.Cost == best.Cost && move.RestedSince < best.RestedSince)
                        ? move
                        : best;
            }
        }
    }

    /// <summary>A broken sum counts once for being broken, and up to once more by how far, so that easing it is progress too.</summary>
    private double ChangeInSums(int variable, int option)
    {
        var change = 0.0;
        var sums = problem.Sums;
        foreach (var (sum, weights) in position.SumsOf(variable))
        {
            var before = position.Loads[sum] - sums[sum].Capacity;
            change += sumWeights[sum] * (Strain(before + weights[option] - weights[Choice[variable]]) - Strain(before));
        }

        return change;

        static double Strain(long excess) => excess <= 0 ? 0 : 1 + excess / (excess + (double)Sum.UsualCapacity);
    }

    private void NoteRulesOf(int variable)
    {
        foreach (ref readonly var edge in CollectionsMarshal.AsSpan(problem.Edges[variable]))
        {
            Note(edge.Id, position.CostOf(variable, edge) > 0);
        }

        foreach (var (sum, _) in position.SumsOf(variable))
        {
            Note(problem.Pairs.Count + sum, sumWeights[sum] > 0 && position.Loads[sum] > problem.Sums[sum].Capacity);
        }
    }

    private void Note(int rule, bool isBroken)
    {
        if (isBroken && placeInBroken.TryAdd(rule, broken.Count))
        {
            broken.Add(rule);
        }
        else if (!isBroken && placeInBroken.Remove(rule, out var place))
        {
            broken[place] = broken[^1];
            broken.RemoveAt(broken.Count - 1);
            if (place < broken.Count)
            {
                placeInBroken[broken[place]] = place;
            }
        }
    }

    private readonly record struct Move(int Variable, int Option, double Change, int Cost, long RestedSince)
    {
        public static Move None => new(0, 0, double.PositiveInfinity, 0, 0);
    }
}
