using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.WhatIf;

/// <summary>
/// Says whether newcomers would cause harm in a standing network. Its verdict is that of a <see cref="WhatIfStudy"/>, but it writes no report,
/// and keeps what it learns of the network, so it can be asked again and again.
/// </summary>
public sealed class StandingNetwork
{
    /// <param name="newcomers">The ids of the links that will be tried. Their present selves are left out of the network.</param>
    /// <param name="receivers">Those of the network, if they are indexed already.</param>
    public StandingNetwork(Network network, IEnumerable<string?> newcomers, TerminalIndex? receivers = null)
    {
        var change = network.Without(newcomers);
        Standing = change.Network;
        Receivers = receivers is null
            ? TerminalIndex.OfReceivers.With([], Standing.Hops.SelectMany(hop => hop.Receivers))
            : change.ApplyTo(receivers);
        Sums = new(Standing);
    }

    public Network Standing { get; }

    public TerminalIndex Receivers { get; }

    public StandingSums Sums { get; }

    /// <summary>The cases in which a newcomer disturbs a standing receiver.</summary>
    public IEnumerable<Case> CasesAgainstStanding(Hop newcomer) =>
        newcomer
            .Transmitters.SelectMany(
                interferer => Receivers.Near(interferer.Place, interferer.TxFrequencyMHz, Standing.Method.VictimsOf(interferer)),
                (interferer, victim) => Standing.Method.Judge(victim, interferer)
            )
            .OfType<Case>();

    public Assessment Assess(IReadOnlyList<Link> links, AnalysisOptions options)
    {
        var (after, _, hops) = Standing.With(links, []);
        Terminal[] receivers = [.. hops.SelectMany(hop => hop.Receivers)];
        var verdicts = Analyzer.Judge(after, receivers, options);
        var gaps = PathGaps.Of(receivers.Zip(verdicts));
        var own = receivers
            .Zip(verdicts, (receiver, verdict) => (End: receiver, Result: verdict.Receiver))
            .Where(judged => judged.Result is not null)
            .ToList();
        var ownWorst = own.Count == 0 ? default : own.MinBy(judged => (judged.Result!.WorstMarginDb, judged.End.Name));
        var (othersWorst, addedTo) = WorstOfStanding(hops, gaps, options);

        WorstMargin?[] worst =
        [
            ownWorst.Result is { } result
                ? new(result.Victim, after.CasesOf(ownWorst.End).MinBy(found => found.MarginDb).Interferer.Name, result.WorstMarginDb)
                : null,
            othersWorst is null ? null : othersWorst with { MarginDb = Rounding.Reported(othersWorst.MarginDb) },
        ];
        return new(
            own.Exists(judged => judged.Result!.Interfered) || othersWorst?.MarginDb < 0,
            worst.MinBy(margin => margin?.MarginDb ?? double.PositiveInfinity),
            PathGaps.Merge(Analyzer.NotEvaluatedAround(after, hops, addedTo), gaps.Links)
        );
    }

    /// <summary>False if these cases, which are all against one standing receiver, surely do it no harm.</summary>
    internal bool MayHarm(IEnumerable<Case> cases) =>
        cases.Any(found => found.Harmful)
        || cases
            .Where(found => found.Kind is CaseKind.FarField)
            .GroupBy(
                found => new SumKey(found.Victim, Standing.Method.GroupOf(found.Interferer)),
                found => Decibels.ToPower(found.LevelDbm)
            )
            .Any(sum => Sums.MinMarginDb(sum.Key, sum.Sum()) <= 0);

    private (WorstMargin? Worst, IEnumerable<SumKey> AddedTo) WorstOfStanding(
        IReadOnlyList<Hop> hops,
        PathGaps gaps,
        AnalysisOptions options
    )
    {
        WorstMargin? worst = null;
        Dictionary<SumKey, (double TotalMw, double StrongestMw, Terminal Strongest)> added = [];
        var method = Standing.Method;
        foreach (
            var found in hops.SelectMany(CasesAgainstStanding).Select(found => options.Unscreened ? method.ComputeExactly(found) : found)
        )
        {
            gaps.Add(found);
            Consider(found.Victim, found.Interferer, found.MarginDb);
            if (found.Kind is CaseKind.FarField)
            {
                var sum = new SumKey(found.Victim, Standing.Method.GroupOf(found.Interferer));
                var powerMw = Decibels.ToPower(found.LevelDbm);
                var (totalMw, strongestMw, strongest) = added.GetValueOrDefault(sum);
                added[sum] = (totalMw + powerMw, Math.Max(strongestMw, powerMw), powerMw >= strongestMw ? found.Interferer : strongest);
            }
        }

        Sums.Estimate(added.Keys.Select(sum => sum.Victim), options);
        foreach (var (victim, _) in added.Keys)
        {
            gaps.Add(victim, Sums.GapsOf(victim));
        }

        foreach (
            var (sum, (totalMw, _, strongest), minMarginDb) in added
                .Select(pair => (pair.Key, pair.Value, MinMarginDb: Sums.MinMarginDb(pair.Key, pair.Value.TotalMw)))
                .OrderBy(sum => sum.MinMarginDb)
        )
        {
            if (minMarginDb >= worst!.MarginDb)
            {
                break;
            }

            options.Cancellation.ThrowIfCancellationRequested();
            Consider(sum.Victim, strongest, Sums.MarginDb(sum, method is TerrainMethod ? UnscreenedMw(sum.Victim) : totalMw));
        }

        return (worst, added.Keys);

        double UnscreenedMw(Terminal victim) =>
            hops.SelectMany(hop => hop.Transmitters)
                .Sum(interferer =>
                    method.Judge(victim, interferer) is { Kind: CaseKind.FarField } found
                        ? Decibels.ToPower(method.ComputeExactly(found).LevelDbm)
                        : 0
                );

        void Consider(Terminal victim, Terminal culprit, double marginDb) =>
            worst = worst is null || marginDb < worst.MarginDb ? new(victim.Name, culprit.Name, marginDb) : worst;
    }
}
