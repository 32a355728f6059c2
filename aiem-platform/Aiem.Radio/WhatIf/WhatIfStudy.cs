using Aiem.Radio.Analysis;
using Aiem.Radio.Findings;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Verdicts;

namespace Aiem.Radio.WhatIf;

/// <summary>Tries links against a standing network, and looks at what they touch and at nothing else.</summary>
public static class WhatIfStudy
{
    /// <summary>
    /// The report has the cases in which a tried link is victim or interferer, and the aggregates that those go into, each summed over
    /// the whole network. A receiver's worst margin is the least of these.
    /// </summary>
    /// <param name="links">Each stands in for any link of its id.</param>
    /// <param name="patterns">They stand in for any of their ids, and a standing link that uses one of them is tried too.</param>
    public static (Report Report, Assessment Assessment) Report(
        StandingNetwork standing,
        IReadOnlyList<Link> links,
        IReadOnlyCollection<Pattern> patterns,
        AnalysisOptions options
    )
    {
        var tried = new TriedLinks(standing, links, patterns, options);
        var others = tried
            .CasesByVictim.AsParallel()
            .WithCancellation(options.Cancellation)
            .Select(cases => (Victim: cases.Key, Verdict: tried.JudgeOther(cases.Key)))
            .ToDictionary();
        List<(Terminal Victim, Verdict Verdict)> judged = [.. tried.OwnVerdicts, .. others.Select(other => (other.Key, other.Value))];

        var touchedSums = tried.AddedBySum().Keys;
        var lacking = NotEvaluatedLinks.AffectingHops(tried.After, tried.Hops, touchedSums);
        var report = Reports.Of(tried.After, tried.Hops, judged.Select(item => item.Verdict), lacking, PathGaps.Of(judged));
        report = report with { Findings = FindingsAbout(tried, report.Cases) };

        var harm = new CausedHarm(tried, [.. touchedSums.Where(IsOverLimit)], victim => others[victim]);
        return (report, new Assessment(harm, report.NotEvaluated));

        bool IsOverLimit(SumKey sum) =>
            others[sum.Victim].Aggregates.Any(result => result.Harmful && AggregateGroup.Of(result) == sum.Group);
    }

    /// <summary>Without a report, a standing sum is worked out case by case only if a quick bound leaves it in question.</summary>
    internal static Assessment Assess(TriedLinks tried)
    {
        var standingSums = tried.Standing.Sums;
        var added = tried.AddedBySum();
        standingSums.Estimate(added.Keys.Select(sum => sum.Victim), tried.Options);
        var touched = added
            .Select(sum => new TouchedSum(sum.Key, sum.Value.Strongest, standingSums.MinMarginDb(sum.Key, sum.Value.TotalMw)))
            .OrderBy(sum => sum.MinMarginDb)
            .ToList();

        SumKey[] suspects = [.. touched.TakeWhile(sum => sum.MinMarginDb <= 0).Select(sum => sum.Key)];
        var harm = new CausedHarm(tried, suspects, tried.JudgeOther);
        return new(harm, NotEvaluatedAround(tried, added.Keys)) { Worst = WorstMarginSearch.Find(tried, touched) };
    }

    private static List<NotEvaluated> NotEvaluatedAround(TriedLinks tried, IReadOnlyCollection<SumKey> touchedSums)
    {
        var gaps = PathGaps.Of(tried.OwnVerdicts);
        foreach (var found in tried.CasesAgainstOthers)
        {
            gaps.Add(found);
        }

        foreach (var sum in touchedSums)
        {
            gaps.Add(sum.Victim, tried.Standing.Sums.GapsOf(sum.Victim));
        }

        return PathGaps.Merge(NotEvaluatedLinks.AffectingHops(tried.After, tried.Hops, touchedSums), gaps.Links);
    }

    private static Finding[] FindingsAbout(TriedLinks tried, IReadOnlyList<CaseResult> cases)
    {
        var ids = tried.Hops.Select(hop => hop.Link.Id).ToHashSet();
        var onHarm = NetworkFindings.OnHarm(tried.After, cases);
        var onLayout = NetworkFindings.OnLayout(tried.After, NetworkFindings.Neighbourhood(tried.After, tried.Hops));
        return [.. onHarm.Concat(onLayout).Where(finding => finding.Links.Any(ids.Contains))];
    }
}
