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

    // As a share of the power. It is more than the kernel's tolerance, and than the rounding of a reported level.
    private const double EstimateError = 2e-4;

    private static readonly double ToleratedShare = Decibels.ToPower(ToleratedRiseDb) - 1;

    private readonly ConcurrentDictionary<Terminal, SumEstimate> estimates = new();
    private readonly ConcurrentDictionary<Terminal, Dictionary<AggregateGroup, StandingPower>> exact = new();

    /// <summary>Readies <see cref="MinMarginDb"/> for these receivers.</summary>
    public void Estimate(IEnumerable<Terminal> victims, AnalysisOptions options)
    {
        Terminal[] unknown = [.. victims.Distinct().Where(victim => !estimates.ContainsKey(victim))];
        foreach (var (victim, verdict) in unknown.Zip(Analyzer.Judge(network, unknown, options)))
        {
            estimates[victim] = new(verdict.AggregateLoad, verdict.Aggregates, verdict.BoundMw, verdict.Gaps);
        }
    }

    /// <summary>What leaves the sum of an estimated receiver unknown.</summary>
    public IEnumerable<PathGap> GapsOf(Terminal victim) =>
        estimates[victim]
            .Gaps.Where(gap => network.Method.KindOf(victim, gap.Interferer, victim.DistanceKmTo(gap.Interferer)) is CaseKind.FarField);

    /// <summary>
    /// The margin that is left with this added. A newcomer answers for the sum if it is negative. It is +∞ for a sum that was over its limit
    /// already, and rises too little to matter.
    /// </summary>
    public double MarginDb(SumKey sum, double addedMw)
    {
        var standing = PowerOf(sum);
        var limitMw = LimitMw(sum);
        if (standing.TotalMw > limitMw && addedMw <= ToleratedRiseMw(standing.SureMw))
        {
            return double.PositiveInfinity;
        }

        return Decibels.FromPower(limitMw / (standing.TotalMw + addedMw));
    }

    /// <summary>Never more than <see cref="MarginDb"/>.</summary>
    public double MinMarginDb(SumKey sum, double addedMw)
    {
        var estimate = estimates[sum.Victim];
        foreach (var listed in estimate.Sums)
        {
            if (listed.Harmful && AggregateGroup.Of(listed) == sum.Group)
            {
                var sureMw = (1 - EstimateError) * Decibels.ToPower(listed.LevelDbm) - estimate.BoundMw;
                return addedMw < ToleratedRiseMw(sureMw) ? double.PositiveInfinity : double.NegativeInfinity;
            }
        }

        return -Decibels.FromPower((1 + EstimateError) * (estimate.Load + addedMw / LimitMw(sum)));
    }

    /// <summary>The most that can be added with this margin left. It is negative if the sum lacks that margin as it stands.</summary>
    public double RoomMw(SumKey sum, double marginDb)
    {
        var standing = PowerOf(sum);
        var limitMw = LimitMw(sum);
        if (standing.TotalMw > limitMw)
        {
            return ToleratedRiseMw(standing.SureMw);
        }

        return limitMw / Decibels.ToPower(marginDb) - standing.TotalMw;
    }

    public double LimitMw(SumKey sum) => Decibels.ToPower(network.Method.AggregateLimitDbm(sum.Victim, sum.Group));

    private static double ToleratedRiseMw(double sureMw) => ToleratedShare * sureMw;

    private StandingPower PowerOf(SumKey sum) =>
        exact.GetOrAdd(sum.Victim, static (victim, sums) => sums.AddUp(victim), this).GetValueOrDefault(sum.Group);

    private Dictionary<AggregateGroup, StandingPower> AddUp(Terminal victim)
    {
        Dictionary<AggregateGroup, StandingPower> sums = [];
        foreach (var found in network.CasesOf(victim).Where(found => found.Kind is CaseKind.FarField))
        {
            var group = network.Method.GroupOf(found.Interferer);
            sums[group] = sums.GetValueOrDefault(group).With(found);
        }

        return sums;
    }

    /// <summary>What is kept of a verdict. The rest would hold a national register's harmful cases in memory.</summary>
    private readonly record struct SumEstimate(
        double Load,
        IReadOnlyList<AggregateResult> Sums,
        double BoundMw,
        IReadOnlyList<PathGap> Gaps
    );
}
