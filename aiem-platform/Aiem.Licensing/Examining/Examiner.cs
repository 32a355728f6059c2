using System.Collections.Concurrent;
using Aiem.Licensing.Registers;
using Aiem.Radio.Analysis;
using Aiem.Radio.Methods;
using Aiem.Radio.WhatIf;

namespace Aiem.Licensing.Examining;

/// <summary>Runs the <see cref="LicensingChecks"/> on a register, and reports what they find in the form that each caller needs.</summary>
public static class Examiner
{
    /// <summary>For the queue and the audit. The registry asks the checks itself, from its own store.</summary>
    public static Obstacle? FindObstacle(QueuedApplication application, DateTimeOffset now)
    {
        var link = application.Link;
        var replaced = link.Replaces is null ? null : application.Ahead.Find(link.Replaces)?.Link;
        return LicensingChecks.FindObstacle(new(link, replaced, application.Licensees.FormerOf(link.Replaces), now));
    }

    /// <summary>For the grant, the queue and the audit.</summary>
    public static ExaminedApplication Examine(QueuedApplication application, AnalysisOptions options)
    {
        var link = application.Link;
        ConcurrentDictionary<string, bool> terrainFilesRead = [];
        var ahead = application.Ahead.RecordingTerrain(name => terrainFilesRead.TryAdd(name, true));
        var standing = new StandingNetwork(ahead, [link.Replaces], application.Receivers);
        var interference = standing.Assess([link], options);
        var causes = LicensingChecks.FindCauses(new([link], standing.Network, interference, application.Approvals)).ToList();

        var worstMarginDb = interference.Worst?.MarginDb;
        var terrainFiles = terrainFilesRead.Keys.Order(StringComparer.Ordinal).Select(ahead.Terrain.Describe);
        var examination = new Examination
        {
            Outcome = LicensingChecks.OutcomeOf(causes),
            WorstMarginDb = worstMarginDb is { } marginDb && double.IsFinite(marginDb) ? marginDb : null,
            Causes = [.. causes.Take(Examination.MostCauses)],
            CauseCount = causes.Count,
            Method = ahead.Rules.Method,
            AnalysisVersion = InterferenceMethod.Version,
            TerrainFiles = ahead.Method.NeedsTerrain ? [.. terrainFiles] : null,
        };
        var victims = causes.Select(cause => cause.Victim).OfType<string>().Distinct();
        return new(examination, [.. victims.Order(StringComparer.Ordinal)]);
    }

    /// <summary>For a study, which is tried against every application. A cause that its report would not show becomes a finding.</summary>
    /// <param name="links">Each stands in for any link of its id, and a proposed one is tried without the link that it replaces.</param>
    /// <param name="patterns">They serve the study alone, and none of them is approved.</param>
    public static Report Study(Register register, IReadOnlyList<Link> links, IReadOnlyCollection<Pattern> patterns, AnalysisOptions options)
    {
        var replaced = links.Where(link => link.Status is LinkStatus.Proposed).Select(link => link.Replaces);
        var standing = new StandingNetwork(register.Network, replaced, register.Receivers);
        var (report, interference) = WhatIfStudy.Report(standing, links, patterns, options);
        var proposal = new Proposal(links, standing.Network, interference, register.RequiredApprovals);
        var findings = LicensingChecks.All.Where(check => !check.IsInEveryReport).SelectMany(check => FindingsOf(check, proposal));
        return report with
        {
            CausesHarm = LicensingChecks.OutcomeOf(LicensingChecks.FindCauses(proposal)) is ExaminationOutcome.Harmful,
            Findings = [.. findings, .. report.Findings],
        };
    }

    private static IEnumerable<Finding> FindingsOf(LicensingCheck check, Proposal proposal) =>
        check
            .FindCauses(proposal)
            .Select(cause => new Finding
            {
                Kind = check.FindingKind,
                Links = cause.Subject is null ? [] : [cause.Subject],
                Message = $"{cause.Reason}.",
            });
}
