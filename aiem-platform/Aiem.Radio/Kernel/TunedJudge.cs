using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Aiem.Radio.Analysis;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;

namespace Aiem.Radio.Kernel;

/// <summary>
/// Reaches the very verdict of <see cref="ReferenceJudge"/>, to the last digit, many times sooner. Vector code only screens.
/// Every case that a verdict could show or turn on is computed by the method itself, and the rest count only through their total.
/// While the error of that total could move a digit, more of them are computed, and in the end the reference judges the receiver.
/// </summary>
internal sealed class TunedJudge(Network network, FreeSpaceMethod method) : ReceiverJudge
{
    private const int MostRefinements = 3;
    private const double RefinementStep = 30;

    // What adding the same powers in another order can change.
    private const double OrderTolerance = 1e-11;

    private readonly Candidates candidates = new(network, method);
    private readonly Screen screen = new(method);
    private readonly Tally tally = new(network, allCases: false);
    private readonly ReferenceJudge reference = new(network);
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

        tally.Start(victim);
        var minor = JudgeFrom(double.PositiveInfinity, victim);

        // A case is major if it could be harmful, a contributor, or the strongest.
        var majorMw =
            (1 - 3 * Screen.Tolerance)
            * Math.Min(
                Math.Min(
                    AntennaFigures.Ratio(method.SingleEntryLimitDbm(victim)),
                    Tally.ContributorShare * (tally.FarFieldMw + minor.SumMw)
                ),
                Math.Max(tally.StrongestFarFieldMw, minor.StrongestMw)
            );
        for (var refinement = 0; refinement <= MostRefinements; refinement++, majorMw /= RefinementStep)
        {
            minor = minor.Count == 0 || minor.StrongestMw < majorMw ? minor : JudgeFrom(majorMw, victim);
            if (tally.IsSettled(minor.SumMw, Screen.Tolerance * minor.SumMw + OrderTolerance * tally.FarFieldMw))
            {
                tally.AddMinor(minor.Count, minor.SumMw, minor.StrongestMw);
                return tally.Conclude();
            }
        }

        return reference.Judge(victim);
    }

    /// <summary>Hands the estimates from this power up, and the doubtful ones, to the exact code, and sums up those that remain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Count, double SumMw, double StrongestMw) JudgeFrom(double leastMw, Terminal victim)
    {
        var (counts, sums, strongest) = (Vector<long>.Zero, Vector<double>.Zero, Vector<double>.Zero);
        for (var index = 0; index < estimatesByGroup.Length; index++)
        {
            foreach (ref var estimate in CollectionsMarshal.AsSpan(estimatesByGroup[index]))
            {
                if (!Vector.LessThanAll(estimate.PowersMw, Lanes.Of(leastMw)))
                {
                    JudgeExactly(
                        leastMw,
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
    private void JudgeExactly(double leastMw, Terminal victim, ReadOnlySpan<Terminal> interferers, ref Vector<double> estimates)
    {
        for (var lane = 0; lane < Lanes.Count; lane++)
        {
            ref var powerMw = ref Lanes.At(ref estimates, lane);
            if (!(powerMw < leastMw))
            {
                powerMw = 0;
                if (method.Judge(victim, interferers[lane]) is { } found)
                {
                    tally.Add(found);
                }
            }
        }
    }
}
