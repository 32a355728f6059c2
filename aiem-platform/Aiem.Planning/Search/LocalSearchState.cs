using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Aiem.Planning.Search;

/// <summary>
/// The current choice of a local search, with what every option would cost against the other variables' current ones. A move updates
/// those costs for its neighbours only, a vector of options at a time.
/// </summary>
internal sealed class LocalSearchState
{
    private readonly AssignmentProblem problem;
    private readonly int[] pool;
    private readonly int[] starts;
    private readonly int[] pairCosts;
    private readonly List<(int Sum, long[] Weights)>[] sumsOf;

    /// <param name="price">What a cost, or <see cref="AssignmentProblem.Forbidden"/>, counts for in this search.</param>
    public LocalSearchState(AssignmentProblem problem, int[] choice, Func<int, int> price)
    {
        this.problem = problem;
        Choice = [.. choice];
        pool = Array.ConvertAll(problem.Pool.ToArray(), cost => price(cost));
        starts = new int[problem.Count + 1];
        for (var variable = 0; variable < problem.Count; variable++)
        {
            starts[variable + 1] = starts[variable] + AssignmentProblem.Padded(problem.Options[variable].Length);
        }

        pairCosts = new int[starts[^1]];
        sumsOf = [.. choice.Select(_ => new List<(int, long[])>())];
        Weights = new int[problem.Pairs.Count];
        ResetWeights();
        TakeNewSums();
    }

    public int[] Choice { get; }

    /// <summary>What each edge's costs are multiplied by.</summary>
    public int[] Weights { get; }

    /// <summary>Of each of the problem's sums that has been taken in.</summary>
    public List<long> Loads { get; } = [];

    public ReadOnlySpan<int> PairCostsOf(int variable) => pairCosts.AsSpan(starts[variable], problem.Options[variable].Length);

    public ReadOnlySpan<(int Sum, long[] Weights)> SumsOf(int variable) => CollectionsMarshal.AsSpan(sumsOf[variable]);

    public int CostOf(int variable, in Edge edge) => pool[edge.Rows[Choice[variable]] + Choice[edge.Other]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int variable, int option)
    {
        var from = Choice[variable];
        Choice[variable] = option;
        foreach (ref readonly var edge in CollectionsMarshal.AsSpan(problem.Edges[variable]))
        {
            UpdatePairCosts(edge, edge.Rows[from], edge.Rows[option], Weights[edge.Id]);
        }

        foreach (var (sum, weights) in SumsOf(variable))
        {
            Loads[sum] += weights[option] - weights[from];
        }
    }

    public void AddWeight(int edgeId)
    {
        var (variable, edge) = problem.Pairs[edgeId];
        var back = problem.Edges[edge.Other].Find(other => other.Id == edgeId);
        Weights[edgeId]++;
        UpdatePairCosts(edge, AssignmentProblem.EmptyRow, edge.Rows[Choice[variable]], 1);
        UpdatePairCosts(back, AssignmentProblem.EmptyRow, back.Rows[Choice[edge.Other]], 1);
    }

    public void ResetWeights()
    {
        Array.Fill(Weights, 1);
        Array.Clear(pairCosts);
        for (var variable = 0; variable < problem.Count; variable++)
        {
            foreach (var edge in problem.Edges[variable])
            {
                UpdatePairCosts(edge, AssignmentProblem.EmptyRow, edge.Rows[Choice[variable]], 1);
            }
        }
    }

    /// <summary>Takes in the sums that were added to the problem since the last call.</summary>
    public void TakeNewSums()
    {
        foreach (var sum in problem.Sums[Loads.Count..])
        {
            foreach (var (variable, weights) in sum.Terms)
            {
                sumsOf[variable].Add((Loads.Count, weights));
            }

            Loads.Add(sum.LoadOf(Choice));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdatePairCosts(in Edge edge, int fromRow, int toRow, int weight)
    {
        if (fromRow == toRow)
        {
            return;
        }

        var costs = MemoryMarshal.Cast<int, Vector<int>>(pairCosts.AsSpan(starts[edge.Other]..starts[edge.Other + 1]));
        for (var index = 0; index < costs.Length; index++)
        {
            var added = new Vector<int>(pool, toRow + index * Vector<int>.Count);
            var removed = new Vector<int>(pool, fromRow + index * Vector<int>.Count);
            costs[index] += (added - removed) * weight;
        }
    }
}
