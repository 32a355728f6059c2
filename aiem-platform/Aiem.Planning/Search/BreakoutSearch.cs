using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Aiem.Planning.Search;

/// <summary>
/// Looks for a choice in which nothing forbidden happens, by the breakout method: take the best move that mends a broken rule and,
/// when there is none, make that rule weigh more. The rules that are hard to keep thus come to be kept first.
/// </summary>
internal sealed class BreakoutSearch(AssignmentProblem problem, int[] start, Random random)
{
    private const int RulesSampled = 6;
    private const int VariablesSampledInSum = 6;
    private const int StepsBetweenWeightResets = 60_000;

    private readonly LocalSearchState state = new(problem, start, cost => cost == AssignmentProblem.Forbidden ? 1 : 0);

    // The broken rules: edges by their id, and sums numbered on from there.
    private readonly List<int> broken = [];
    private readonly Dictionary<int, int> placeInBroken = [];
    private readonly List<int> sumWeights = [];
    private readonly long[] movedAt = new long[problem.Count];
    private long clock;

    public int[] Choice => state.Choice;

    /// <summary>The options that it may use, by variable. Each variable needs one.</summary>
    public bool[][] Open { get; } = [.. problem.Options.Select(options => Array.ConvertAll(options, option => option.IsAllowed))];

    /// <summary>A random variable of an edge that the last run left broken, if it left any.</summary>
    public int? PickConflictingVariable()
    {
        var edges = broken.FindAll(rule => rule < problem.Pairs.Count);
        if (edges.Count == 0)
        {
            return null;
        }

        var (variable, edge) = problem.Pairs[edges[random.Next(edges.Count)]];
        return random.Next(2) == 0 ? variable : edge.Other;
    }

    public ReadOnlySpan<int> PairCostsOf(int variable) => state.PairCostsOf(variable);

    public void MoveTo(ReadOnlySpan<int> choice)
    {
        for (var variable = 0; variable < choice.Length; variable++)
        {
            if (choice[variable] != Choice[variable])
            {
                state.Move(variable, choice[variable]);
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
            if (step % StepsBetweenWeightResets == 0)
            {
                Prepare();
            }
        }

        return fewest;
    }

    /// <summary>Repairs the choice and offers it, and again as long as that adds lazy constraints.</summary>
    public void RepairAndOffer(long steps, IncumbentSolution incumbent)
    {
        var known = -1;
        while (known != problem.Sums.Length && !incumbent.Finished.IsCancellationRequested)
        {
            known = problem.Sums.Length;
            var isRepaired = Run(steps, incumbent.Finished) == 0;
            if (!isRepaired || incumbent.Offer(Choice))
            {
                return;
            }
        }
    }

    private void Prepare()
    {
        state.TakeNewSums();
        state.ResetWeights();
        sumWeights.Clear();
        sumWeights.AddRange(state.Loads.Select((_, sum) => problem.Sums[sum].Cost == AssignmentProblem.Forbidden ? 1 : 0));
        for (var variable = 0; variable < problem.Count; variable++)
        {
            if (!Open[variable][Choice[variable]])
            {
                var best = Move.None;
                Consider(variable, ref best);
                state.Move(variable, best.Option);
            }
        }

        broken.Clear();
        placeInBroken.Clear();
        for (var variable = 0; variable < problem.Count; variable++)
        {
            UpdateRulesOf(variable);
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
            state.Move(best.Variable, best.Option);
            clock++;
            movedAt[best.Variable] = clock;
            UpdateRulesOf(best.Variable);
        }
    }

    private void AddWeight(int rule)
    {
        if (rule < problem.Pairs.Count)
        {
            state.AddWeight(rule);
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
        var heavyTerms = terms
            .Where(term => term.Weights[Choice[term.Variable]] > 0)
            .OrderByDescending(term => term.Weights[Choice[term.Variable]] * random.NextDouble())
            .Take(VariablesSampledInSum);
        foreach (var (variable, _) in heavyTerms)
        {
            Consider(variable, ref best);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider(int variable, ref Move best)
    {
        var pairCosts = state.PairCostsOf(variable);
        var now = Choice[variable];
        var open = Open[variable];
        var options = problem.Options[variable];
        var hasSums = !state.SumsOf(variable).IsEmpty;
        var offset = random.Next(pairCosts.Length);
        for (var index = 0; index < pairCosts.Length; index++)
        {
            // The scan starts at a random option and wraps round, so that ties fall evenly.
            var option = index + offset;
            if (option >= pairCosts.Length)
            {
                option -= pairCosts.Length;
            }

            if (!open[option] || option == now)
            {
                continue;
            }

            var change = pairCosts[option] - pairCosts[now] + (hasSums ? ChangeInSums(variable, option) : 0);
            if (change <= best.Change)
            {
                var move = new Move(variable, option, change, options[option].Cost - Math.Max(0, options[now].Cost), movedAt[variable]);
                if (change < best.Change || move.WinsTieWith(best))
                {
                    best = move;
                }
            }
        }
    }

    /// <summary>A broken sum counts once for being broken, and up to once more by how far, so that easing it is progress too.</summary>
    private double ChangeInSums(int variable, int option)
    {
        var change = 0.0;
        var sums = problem.Sums;
        foreach (var (sum, weights) in state.SumsOf(variable))
        {
            var before = state.Loads[sum] - sums[sum].Capacity;
            var after = before + weights[option] - weights[Choice[variable]];
            change += sumWeights[sum] * (Violation(after) - Violation(before));
        }

        return change;

        static double Violation(long excess) => excess <= 0 ? 0 : 1 + excess / (excess + (double)SumConstraint.NominalCapacity);
    }

    private void UpdateRulesOf(int variable)
    {
        foreach (ref readonly var edge in CollectionsMarshal.AsSpan(problem.Edges[variable]))
        {
            SetBroken(edge.Id, state.CostOf(variable, edge) > 0);
        }

        foreach (var (sum, _) in state.SumsOf(variable))
        {
            SetBroken(problem.Pairs.Count + sum, sumWeights[sum] > 0 && state.Loads[sum] > problem.Sums[sum].Capacity);
        }
    }

    private void SetBroken(int rule, bool isBroken)
    {
        if (isBroken)
        {
            if (placeInBroken.TryAdd(rule, broken.Count))
            {
                broken.Add(rule);
            }
        }
        else if (placeInBroken.Remove(rule, out var place))
        {
            // The last rule fills the hole.
            broken[place] = broken[^1];
            broken.RemoveAt(broken.Count - 1);
            if (place < broken.Count)
            {
                placeInBroken[broken[place]] = place;
            }
        }
    }

    private readonly record struct Move(int Variable, int Option, double Change, int Cost, long LastMovedAt)
    {
        public static Move None => new(0, 0, double.PositiveInfinity, 0, 0);

        /// <summary>Of equal moves the cheaper is taken, and then that of the variable which has not moved for longest.</summary>
        public bool WinsTieWith(in Move other) => Cost < other.Cost || (Cost == other.Cost && LastMovedAt < other.LastMovedAt);
    }
}
