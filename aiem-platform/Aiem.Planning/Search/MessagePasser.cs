using System.Numerics;
using System.Runtime.CompilerServices;

namespace Aiem.Planning.Search;

/// <summary>
/// Guesses a cheap choice by min-sum message passing. Annealing lets distant parts of a problem settle in ways that do not fit together,
/// while messages carry each preference right across it. It starts as Kolmogorov's tree-reweighted scheme (2006), which converges, and
/// turns into plain belief propagation, which commits.
/// </summary>
internal sealed class MessagePasser
{
    private const float Barred = 1e12f;

    private readonly AssignmentProblem problem;
    private readonly float[] pool;
    private readonly float[][] ownCosts;
    private readonly float[] belief;

    // By edge: what its lower-numbered variable was told, and what the higher was.
    private readonly float[][] toLower;
    private readonly float[][] toHigher;
    private readonly int[] choice;

    public MessagePasser(AssignmentProblem problem, int penalty, Random random)
    {
        this.problem = problem;
        pool = Array.ConvertAll(problem.Pool.ToArray(), cost => (float)(cost == AssignmentProblem.Forbidden ? penalty : cost));

        // The noise chooses between mirror images, which would otherwise tie for ever.
        ownCosts =
        [
            .. problem.Options.Select(options =>
                Array.ConvertAll(options, option =>
                    option.Cost == AssignmentProblem.Forbidden ? Barred : option.Cost + (float)(0.5 * random.NextDouble())
                )
            ),
        ];
        belief = new float[ownCosts.Max(own => own.Length)];
        toLower =
        [
            .. problem.Pairs.Select(pair => new float[AssignmentProblem.Padded(ownCosts[Math.Min(pair.Variable, pair.Edge.Other)].Length)]),
        ];
        toHigher =
        [
            .. problem.Pairs.Select(pair => new float[AssignmentProblem.Padded(ownCosts[Math.Max(pair.Variable, pair.Edge.Other)].Length)]),
        ];
        choice = new int[problem.Count];
    }

    public int[] Guess(int sweeps, CancellationToken stop)
    {
        for (var sweep = 0; sweep < sweeps && !stop.IsCancellationRequested; sweep++)
        {
            var boldness = Math.Max(0, 2f * sweep / sweeps - 1);
            for (var variable = problem.Count - 1; variable >= 0; variable--)
            {
                Send(variable, upwards: false, boldness * boldness);
            }

            for (var variable = 0; variable < problem.Count; variable++)
            {
                Send(variable, upwards: true, boldness * boldness);
            }
        }

        for (var variable = 0; variable < problem.Count; variable++)
        {
            choice[variable] = Enumerable
                .Range(0, ownCosts[variable].Length)
                .MinBy(option =>
                    ownCosts[variable][option]
                    + problem
                        .Edges[variable]
                        .Sum(edge => edge.Other < variable ? pool[edge.Rows[option] + choice[edge.Other]] : toLower[edge.Id][option])
                );
        }

        return choice;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(int variable, bool upwards, float boldness)
    {
        var edges = problem.Edges[variable];
        var count = ownCosts[variable].Length;
        var higher = 0;
        ownCosts[variable].CopyTo(belief, 0);
        foreach (var edge in edges)
        {
            var heard = (edge.Other > variable ? toLower : toHigher)[edge.Id];
            higher += edge.Other > variable ? 1 : 0;
            for (var option = 0; option < count; option++)
            {
                belief[option] += heard[option];
            }
        }

        var share = float.Lerp(1f / Math.Max(1, Math.Max(higher, edges.Count - higher)), 1, boldness);
        foreach (var edge in edges)
        {
            if (edge.Other > variable == upwards)
            {
                Tell(edge, share, count, heard: (upwards ? toLower : toHigher)[edge.Id], told: (upwards ? toHigher : toLower)[edge.Id]);
            }
        }
    }

    /// <summary>For each option of the other variable: the least that this one can make of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tell(in Edge edge, float share, int count, float[] heard, float[] told)
    {
        var least = float.MaxValue;
        for (var option = 0; option < count; option++)
        {
            least = float.MinNative(least, share * belief[option] - heard[option]);
        }

        for (var start = 0; start < told.Length; start += Vector<float>.Count)
        {
            var best = new Vector<float>(float.MaxValue);
            for (var option = 0; option < count; option++)
            {
                best = Vector.MinNative(
                    best,
                    new Vector<float>(pool, edge.Rows[option] + start) + new Vector<float>(share * belief[option] - heard[option] - least)
                );
            }

            best.CopyTo(told, start);
        }
    }
}
