using System.Numerics;
using System.Runtime.CompilerServices;

namespace Aiem.Planning.Search;

/// <summary>
/// Guesses a cheap choice by min-sum message passing. Annealing lets distant parts of a problem settle in ways that do not fit together,
/// while messages carry each preference right across it. It starts as Kolmogorov's tree-reweighted scheme (2006), which converges, and
/// turns into plain belief propagation, which commits.
/// </summary>
internal sealed class MinSumMessagePassing
{
    private const float Barred = 1e12f;

    private readonly AssignmentProblem problem;
    private readonly float[] pool;
    private readonly float[][] ownCosts;
    private readonly float[] belief;

    // By edge: the message to its lower-numbered variable, and that to its higher one.
    private readonly float[][] toLower;
    private readonly float[][] toHigher;

    public MinSumMessagePassing(AssignmentProblem problem, int penalty, Random random)
    {
        this.problem = problem;
        pool = Array.ConvertAll(problem.Pool.ToArray(), cost => (float)(cost == AssignmentProblem.Forbidden ? penalty : cost));
        ownCosts = [.. problem.Options.Select(options => Array.ConvertAll(options, WithNoise))];
        belief = new float[ownCosts.Max(own => own.Length)];
        toLower = [.. problem.Pairs.Select(pair => EmptyMessageTo(Math.Min(pair.Variable, pair.Edge.Other)))];
        toHigher = [.. problem.Pairs.Select(pair => EmptyMessageTo(Math.Max(pair.Variable, pair.Edge.Other)))];

        // The noise chooses between mirror images, which would otherwise tie for ever.
        float WithNoise(Option option)
        {
            if (!option.IsAllowed)
            {
                return Barred;
            }

            return option.Cost + (float)(0.5 * random.NextDouble());
        }

        float[] EmptyMessageTo(int variable) => new float[AssignmentProblem.Padded(problem.Options[variable].Length)];
    }

    public int[] Guess(int sweeps, CancellationToken stop)
    {
        for (var sweep = 0; sweep < sweeps && !stop.IsCancellationRequested; sweep++)
        {
            // 0 through the first half, which is tree-reweighted, and then rising to 1, which is belief propagation.
            var ramp = Math.Max(0, 2f * sweep / sweeps - 1);
            var blend = ramp * ramp;
            for (var variable = problem.Count - 1; variable >= 0; variable--)
            {
                Send(variable, upwards: false, blend);
            }

            for (var variable = 0; variable < problem.Count; variable++)
            {
                Send(variable, upwards: true, blend);
            }
        }

        return Decode();
    }

    /// <summary>Each variable in turn takes its cheapest option, given the choices of the lower ones and the messages of the higher.</summary>
    private int[] Decode()
    {
        var choice = new int[problem.Count];
        for (var variable = 0; variable < problem.Count; variable++)
        {
            choice[variable] = Enumerable.Range(0, ownCosts[variable].Length).MinBy(option => CostOf(variable, option));
        }

        return choice;

        float CostOf(int variable, int option) =>
            ownCosts[variable][option] + problem.Edges[variable].Sum(edge => CostOnEdge(variable, option, edge));

        float CostOnEdge(int variable, int option, Edge edge) =>
            edge.Other < variable ? pool[edge.Rows[option] + choice[edge.Other]] : toLower[edge.Id][option];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int variable, bool upwards, float blend)
    {
        var edges = problem.Edges[variable];
        var count = ownCosts[variable].Length;
        var higher = 0;
        ownCosts[variable].CopyTo(belief, 0);
        foreach (var edge in edges)
        {
            var isHigher = edge.Other > variable;
            var received = isHigher ? toLower[edge.Id] : toHigher[edge.Id];
            higher += isHigher ? 1 : 0;
            for (var option = 0; option < count; option++)
            {
                belief[option] += received[option];
            }
        }

        var chains = Math.Max(1, Math.Max(higher, edges.Count - higher));
        var share = float.Lerp(1f / chains, 1, blend);
        var incoming = upwards ? toLower : toHigher;
        var outgoing = upwards ? toHigher : toLower;
        foreach (var edge in edges)
        {
            var leadsUpwards = edge.Other > variable;
            if (leadsUpwards == upwards)
            {
                ComputeMessage(edge, share, count, incoming[edge.Id], outgoing[edge.Id]);
            }
        }
    }

    /// <summary>For each option of the other variable: the least cost that this one can reach with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeMessage(in Edge edge, float share, int count, float[] received, float[] sent)
    {
        var minCost = float.MaxValue;
        for (var option = 0; option < count; option++)
        {
            minCost = float.MinNative(minCost, share * belief[option] - received[option]);
        }

        for (var start = 0; start < sent.Length; start += Vector<float>.Count)
        {
            var best = new Vector<float>(float.MaxValue);
            for (var option = 0; option < count; option++)
            {
                var pairCosts = new Vector<float>(pool, edge.Rows[option] + start);
                var ownCost = new Vector<float>(share * belief[option] - received[option] - minCost);
                best = Vector.MinNative(best, pairCosts + ownCost);
            }

            best.CopyTo(sent, start);
        }
    }
}
