using System.Collections.Concurrent;
using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.WhatIf;

/// <summary>
/// How much more the receivers of a network can take. The kernel's verdicts give a quick bound, and a sum is only worked out case by case
/// when that bound does not settle the question.
/// </summary>
public sealed class StandingSums(Network network)
{
    /// <summary>By how much a newcomer may raise an aggregate that was already over its limit.</summary>
    public const double ToleratedRiseDb = 0.1;

    // More than the kernel's tolerance, and than the rounding of a reported level.
    private const double Doubt = 2e-4;

    internal static readonly double ToleratedShare = Decibels.ToPower(ToleratedRiseDb) - 1;

    private readonly ConcurrentDictionary<
        Terminal,
        (double Load, IReadOnlyList<AggregateResult> Harmful, double BoundMw, IReadOnlyList<PathGap> Gaps)
    > estimates = new();
    private readonly ConcurrentDictionary<Terminal, Dictionary<AggregateGroup, StandingPower>> exact = new();

    /// <summary>Readies <see cref="MinMarginDb"/> for these receivers.</summary>
    public void Estimate(IEnumerable<Terminal> victims, AnalysisOptions options)
    {
        Terminal[] unknown = [.. victims.Distinct().Where(victim => !estimates.ContainsKey(victim))];
        foreach (var (victim, verdict) in unknown.Zip(Analyzer.Judge(network, unknown, options)))
        {
            estimates[victim] = (verdict.AggregateLoad, verdict.Aggregates, verdict.BoundMw, verdict.Gaps);
        }
    }

    /// <summary>What leaves the sum of an estimated receiver unknown.</summary>
    public IEnumerable<PathGap> GapsOf(Terminal victim) =>
        estimates[victim]
            .Gaps.Where(gap => network.Method.KindOf(victim, gap.Interferer, victim.DistanceKmTo(gap.Interferer)) is CaseKind.FarField);

    /// <summary>The margin that is left with this added. It is +∞ for a sum that was over its limit already, and rises too little to matter.</summary>
    public double MarginDb(SumKey sum, double addedMw)
    {
        var (standingMw, sureMw) = StandingOf(sum);
        var limitMw = LimitMw(sum);
        return standingMw > limitMw && addedMw <= ToleratedShare * sureMw
            ? double.PositiveInfinity
            : Decibels.FromPower(limitMw / (standingMw + addedMw));
    }

    /// <summary>Never more than <see cref="MarginDb"/>.</summary>
    public double MinMarginDb(SumKey sum, double addedMw)
    {
        var (load, harmful, boundMw, _) = estimates[sum.Victim];
        foreach (var over in harmful)
        {
            if (new AggregateGroup(over.FrequencyMHz, over.Polarization) == sum.Group)
            {
                return addedMw < ToleratedShare * ((1 - Doubt) * Decibels.ToPower(over.LevelDbm) - boundMw)
                    ? double.PositiveInfinity
                    : double.NegativeInfinity;
            }
        }

        return -Decibels.FromPower((1 + Doubt) * (load + addedMw / LimitMw(sum)));
    }

    /// <summary>The most that can be added with this margin left. It is negative if the sum lacks that margin as it stands.</summary>
    public double RoomMw(SumKey sum, double marginDb) =>
        StandingOf(sum) is var (standingMw, sureMw) && standingMw > LimitMw(sum)
            ? ToleratedShare * sureMw
            : LimitMw(sum) / Decibels.ToPower(marginDb) - standingMw;

    public double LimitMw(SumKey sum) => Decibels.ToPower(network.Method.AggregateLimitDbm(sum.Victim, sum.Group));

    private StandingPower StandingOf(SumKey sum) =>
        exact
            .GetOrAdd(sum.Victim, victim =>
                network
                    .CasesOf(victim)
                    .Where(found => found.Kind is CaseKind.FarField)
                    .AggregateBy(
                        found => network.Method.GroupOf(found.Interferer),
                        default(StandingPower),
                        (total, found) => total.With(found)
                    )
                    .ToDictionary()
            )
            .GetValueOrDefault(sum.Group);
}
