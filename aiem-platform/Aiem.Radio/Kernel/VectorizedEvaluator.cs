using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.Kernel;

/// <summary>
/// Reaches the very verdict of <see cref="ScalarEvaluator"/>, to the last digit, many times sooner. Vector code only screens.
/// Every case that a verdict could show or turn on is computed by the method itself, and the rest count only through their total.
/// While the error of that total could move a digit, more of them are computed, and in the end the reference judges the receiver.
/// </summary>
internal sealed class VectorizedEvaluator(Network network, FreeSpaceMethod method) : ReceiverEvaluator
{
    private const int MaxRefinements = 3;
    private const double RefinementStep = 30;

    // What adding the same powers in another order can change.
    private const double OrderTolerance = 1e-11;

    private readonly CandidateTransmitters candidates = new(network, method);
    private readonly VectorScreen screen = new(method);
    private readonly InterferenceAccumulator accumulator = new(network, allCases: false);
    private readonly ScalarEvaluator reference = new(network);
    private readonly List<Estimate>[] estimatesByGroup =
    [
        [],
        [],
        [],
        [],
    ];

    public override Verdict Judge(Terminal victim)
    {
        candidates.PrepareFor(victim);
        screen.Aim(victim);
        for (var index = 0; index < estimatesByGroup.Length; index++)
        {
            screen.Run(candidates.Groups[index], estimatesByGroup[index]);
        }

        accumulator.Start(victim);
        var estimated = JudgeFrom(double.PositiveInfinity, victim);

        // A case must be computed exactly if it could be harmful, a contributor, or the strongest.
        var harmfulMw = AntennaFigures.Ratio(method.SingleEntryLimitDbm(victim));
        var contributorMw = ContributorFinder.Share * (accumulator.FarFieldMw + estimated.SumMw);
        var strongestMw = Math.Max(accumulator.StrongestFarFieldMw, estimated.StrongestMw);
        var exactFromMw = (1 - 3 * VectorScreen.Tolerance) * Math.Min(Math.Min(harmfulMw, contributorMw), strongestMw);
        for (var refinement = 0; refinement <= MaxRefinements; refinement++)
        {
            if (estimated.Count > 0 && estimated.StrongestMw >= exactFromMw)
            {
                estimated = JudgeFrom(exactFromMw, victim);
            }

            var errorMw = VectorScreen.Tolerance * estimated.SumMw + OrderTolerance * accumulator.FarFieldMw;
            if (accumulator.IsSettled(estimated.SumMw, errorMw))
            {
                accumulator.AddEstimated(estimated.Count, estimated.SumMw, estimated.StrongestMw);
                return accumulator.Conclude();
            }

            exactFromMw /= RefinementStep;
        }

        return reference.Judge(victim);
    }

    /// <summary>Hands the estimates from this power up, and the doubtful ones, to the exact code, and sums up those that remain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Count, double SumMw, double StrongestMw) JudgeFrom(double minMw, Terminal victim)
    {
        var counts = Vector<long>.Zero;
        var sums = Vector<double>.Zero;
        var strongest = Vector<double>.Zero;
        for (var index = 0; index < estimatesByGroup.Length; index++)
        {
            foreach (ref var estimate in CollectionsMarshal.AsSpan(estimatesByGroup[index]))
            {
                if (!Vector.LessThanAll(estimate.PowersMw, Lanes.Of(minMw)))
                {
                    JudgeExactly(
                        minMw,
                        victim,
                        candidates.Groups[index].Terminals[(estimate.Block * Lanes.Count)..],
                        ref estimate.PowersMw
                    );
                }

                counts -= Vector.GreaterThan(estimate.PowersMw, Vector<double>.Zero);
                sums += estimate.PowersMw;
                strongest = Vector.MaxNative(strongest, estimate.PowersMw);
            }
        }

        var strongestMw = 0.0;
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            strongestMw = Math.Max(strongestMw, strongest[lane]);
        }

        return ((int)Vector.Sum(counts), Vector.Sum(sums), strongestMw);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void JudgeExactly(double minMw, Terminal victim, ReadOnlySpan<Terminal> interferers, ref Vector<double> estimates)
    {
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            ref var powerMw = ref Lanes.At(ref estimates, lane);
            if (powerMw >= minMw || double.IsNaN(powerMw))
            {
                powerMw = 0;
                if (method.Judge(victim, interferers[lane]) is { } found)
                {
                    accumulator.Add(found);
                }
            }
        }
    }
}
