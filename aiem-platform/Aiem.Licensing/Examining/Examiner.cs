using System.Collections.Concurrent;
using Aiem.Licensing.Checks;
using Aiem.Radio.Analysis;
using Aiem.Radio.Hops;
using Aiem.Radio.Methods;
using Aiem.Radio.Networks;
using Aiem.Radio.WhatIf;

namespace Aiem.Licensing.Examining;

/// <summary>One application, ready to be judged against what has a better right than it.</summary>
/// <param name="Filing">The event that gave it its place in the queue.</param>
/// <param name="Ahead">The licensed links and the earlier applications.</param>
/// <param name="Approvals">Null unless the rules require approved antennas.</param>
public sealed record Examiner(Link Link, FeedEvent Filing, Network Ahead, TerminalIndex Receivers, Approvals? Approvals = null)
{
    public Examination Examine(AnalysisOptions options) => Judge(options).Examination;

    /// <returns>Also every receiver whose harm the application answers for, in order of name.</returns>
    public (Examination Examination, IReadOnlyList<string> Victims) Judge(AnalysisOptions options)
    {
        ConcurrentDictionary<string, bool> used = [];
        var admission = new StandingNetwork(Ahead.Recording(name => used.TryAdd(name, true)), [Link.Replaces], Receivers);
        var assessment = admission.Assess([Link], options);
        var (cases, sums) = assessment.CausesHarm ? new WhatIfStudy(admission.Standing, [Link], []).Harm(admission, options) : ([], []);
        string[] unapproved = Approvals is null ? [] : [.. Ahead.HopOf(Link).Ends.Select(Approvals.WhyNot).OfType<string>()];
        Cause[] causes =
        [
            .. assessment.NotEvaluated.Select(CauseOf),
            .. unapproved.Select(reason => new Cause
            {
                Kind = CauseKind.Unapproved,
                Subject = Link.Id,
                Reason = reason,
            }),
            .. cases
                .OrderBy(found => found.MarginDb)
                .ThenBy(found => found.Victim, StringComparer.Ordinal)
                .ThenBy(found => found.Interferer, StringComparer.Ordinal)
                .Select(CauseOf),
            .. sums.OrderBy(sum => sum.MarginDb).ThenBy(sum => sum.Victim, StringComparer.Ordinal).Select(CauseOf),
        ];
        var examination = new Examination
        {
            Outcome =
                assessment.CausesHarm ? ExaminationOutcome.Harmful
                : assessment.NotEvaluated.Count > 0 ? ExaminationOutcome.NotEvaluated
                : unapproved.Length > 0 ? ExaminationOutcome.Unapproved
                : ExaminationOutcome.Clear,
            WorstMarginDb = assessment.Worst?.MarginDb is { } marginDb && double.IsFinite(marginDb) ? marginDb : null,
            Causes = [.. causes.Take(Examination.MostCauses)],
            CauseCount = causes.Length,
            Method = Ahead.Rules.Method,
            AnalysisVersion = InterferenceMethod.Version,
            TerrainFiles =
                Ahead.Method is TerrainMethod ? [.. used.Keys.Order(StringComparer.Ordinal).Select(Ahead.Terrain.Describe)] : null,
        };
        return (examination, [.. causes.Select(cause => cause.Victim).OfType<string>().Distinct().Order(StringComparer.Ordinal)]);
    }

    private static Cause CauseOf(NotEvaluated gap) =>
        new()
        {
            Kind = CauseKind.NotEvaluated,
            Subject = gap.Subject,
            Reason = gap.Reason,
        };

    private static Cause CauseOf(CaseResult found) =>
        new()
        {
            Kind = found.Kind switch
            {
                CaseKind.SameTower => CauseKind.SameTower,
                CaseKind.SharedPath => CauseKind.SharedPath,
                _ => CauseKind.FarField,
            },
            Victim = found.Victim,
            Interferer = found.Interferer,
            LevelDbm = found.LevelDbm,
            LimitDbm = found.LimitDbm,
            MarginDb = found.MarginDb,
        };

    private static Cause CauseOf(AggregateResult sum) =>
        new()
        {
            Kind = CauseKind.Aggregate,
            Victim = sum.Victim,
            Contributors = sum.Contributors,
            LevelDbm = sum.LevelDbm,
            LimitDbm = sum.LimitDbm,
            MarginDb = sum.MarginDb,
        };
}
