using Aiem.Radio.Analysis;
using Aiem.Radio.Findings;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.WhatIf;

/// <summary>Tries links against a standing network, and reports on what they touch and on nothing else.</summary>
public sealed class WhatIfStudy
{
    private readonly Network before;
    private readonly Network after;
    private readonly HashSet<Hop> tried;

    /// <param name="links">Each stands in for any link of its id, and a proposed one is tried without the link that it replaces.</param>
    public WhatIfStudy(Network standing, IReadOnlyList<Link> links, IReadOnlyCollection<Pattern> patterns)
    {
        before = standing.Without(links.Where(link => link.Status is LinkStatus.Proposed).Select(link => link.Replaces)).Network;
        var change = before.With(links, patterns);
        after = change.Network;
        tried = [.. change.Added];
    }

    /// <summary>
    /// The cases in which a tried link is victim or interferer, and the aggregates that those go into, each summed over the whole
    /// network. A receiver's worst margin is the least of these.
    /// </summary>
    /// <param name="receivers">The standing network's receivers.</param>
    public Report Run(TerminalIndex receivers, AnalysisOptions options)
    {
        Hop[] hops = [.. tried.OrderBy(hop => hop.Link.Id, StringComparer.Ordinal)];
        Terminal[] ownEnds = [.. hops.SelectMany(hop => hop.Receivers)];
        var own = Analyzer.Judge(after, ownEnds, options);
        var against = CasesAgainstOthers(hops, receivers);
        var addedTo = against
            .SelectMany(cases => cases)
            .Where(found => found.Kind is CaseKind.FarField)
            .Select(found => new SumKey(found.Victim, after.Method.GroupOf(found.Interferer)));
        var others = against
            .AsParallel()
            .WithCancellation(options.Cancellation)
            .Select(cases => JudgeOther(cases.Key, [.. cases], options.AllCases))
            .ToArray();

        var gaps = PathGaps.Of(ownEnds.Zip(own).Concat(others.Select(other => (other.Victim, other.Verdict))));
        var report = Analyzer.ToReport(
            [.. own, .. others.Select(other => other.Verdict)],
            hops.Length,
            PathGaps.Merge(Analyzer.NotEvaluatedAround(after, hops, addedTo), gaps.Links)
        );
        var ids = hops.Select(hop => hop.Link.Id).ToHashSet();
        return report.WithAssumptions(after, hops) with
        {
            CausesHarm =
                own.Any(verdict => verdict.Interfered)
                || others.Any(other => other.NewlyHarmful.Length > 0 || other.Verdict.Cases.Any(found => found.Harmful)),
            Findings =
            [
                .. NetworkFindings
                    .OnHarm(after, report.Cases)
                    .Concat(NetworkFindings.OnLayout(after, NetworkFindings.Neighbourhood(after, hops)))
                    .Where(finding => finding.Links.Any(ids.Contains)),
            ],
            MissingTiles = after.Method is TerrainMethod ? gaps.MissingTiles : null,
        };
    }

    /// <summary>Only the harm that the tried links answer for, which spares the sums of the receivers that have room.</summary>
    /// <param name="admission">Of the standing network. It has assessed these links.</param>
    public (List<CaseResult> Cases, List<AggregateResult> Aggregates) Harm(StandingNetwork admission, AnalysisOptions options)
    {
        var own = Analyzer.Judge(after, [.. tried.SelectMany(hop => hop.Receivers)], options);
        var others = CasesAgainstOthers(tried, admission.Receivers)
            .Where(admission.MayHarm)
            .AsParallel()
            .WithCancellation(options.Cancellation)
            .Select(cases => JudgeOther(cases.Key, [.. cases], allCases: false))
            .ToArray();
        return (
            [.. own.Concat(others.Select(other => other.Verdict)).SelectMany(verdict => verdict.Cases)],
            [.. own.SelectMany(verdict => verdict.Aggregates), .. others.SelectMany(other => other.NewlyHarmful)]
        );
    }

    private ILookup<Terminal, Case> CasesAgainstOthers(IEnumerable<Hop> hops, TerminalIndex receivers) =>
        (
            from interferer in hops.SelectMany(hop => hop.Transmitters)
            from victim in receivers.Near(interferer.Place, interferer.TxFrequencyMHz, after.Method.VictimsOf(interferer))
            let found = after.Method.Judge(victim, interferer)
            where found is not null && after.Find(victim.Link.Id) == victim.Hop
            select found.Value
        ).ToLookup(found => found.Victim);

    private (Terminal Victim, Verdict Verdict, AggregateResult[] NewlyHarmful) JudgeOther(Terminal victim, Case[] cases, bool allCases)
    {
        var groups = cases
            .Where(found => found.Kind is CaseKind.FarField)
            .Select(found => after.Method.GroupOf(found.Interferer))
            .ToHashSet();
        var accumulator = new InterferenceAccumulator(after, allCases);
        var verdict = accumulator.Judge(victim, unscreened: false, _ =>
        {
            Array.ForEach(cases, accumulator.Add);
            foreach (var found in CasesOf(victim, after, groups).Where(found => !tried.Contains(found.Interferer.Hop)))
            {
                accumulator.AddToSums(found);
            }
        });

        // The receiver's C/I would be that of the touched cases alone, and so mislead.
        verdict = verdict with { Receiver = verdict.Receiver! with { CarrierToInterferenceDb = null, ThresholdDegradationDb = null } };
        return (victim, verdict, [.. verdict.Aggregates.Where(sum => sum.Harmful && IsNewHarm(victim, sum))]);
    }

    /// <summary>A newcomer does not answer for a sum that was over its limit already, unless it makes it noticeably worse.</summary>
    private bool IsNewHarm(Terminal victim, AggregateResult sum)
    {
        var group = new AggregateGroup(sum.FrequencyMHz, sum.Polarization);
        var was = PowerIn(before);
        var now = PowerIn(after);
        return Decibels.FromPower(was.TotalMw) <= after.Method.AggregateLimitDbm(victim, group)
            || now.TotalMw - was.TotalMw > StandingSums.ToleratedShare * was.SureMw;

        StandingPower PowerIn(Network network) =>
            CasesOf(victim, network, [group])
                .Aggregate(default(StandingPower), (total, found) => total.With(network.Method.ComputeExactly(found)));
    }

    private static IEnumerable<Case> CasesOf(Terminal victim, Network network, HashSet<AggregateGroup> groups) =>
        network
            .Transmitters.Near(victim.Place, victim.RxFrequencyMHz, network.Method.InterferersOf(victim))
            .Where(interferer => groups.Contains(network.Method.GroupOf(interferer)))
            .Select(interferer => network.Method.Judge(victim, interferer))
            .OfType<Case>()
            .Where(found => found.Kind is CaseKind.FarField);
}
