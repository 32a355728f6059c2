using Aiem.Cli.Terminal;
using Aiem.Formats.Reports;

namespace Aiem.Cli.Analyzing;

/// <summary>A report for people: the verdict, then who harms whom, then the figures.</summary>
internal static class ReportTable
{
    private const int MaxRows = 50;
    private const int MaxCulprits = 4;

    public static void Write(Report report, ReportWording wording, TerminalWriter terminal, bool allCases)
    {
        var maxRows = allCases ? int.MaxValue : MaxRows;
        terminal.Verdict(
            ReportWording.Verdict(report.Summary),
            ExitCode.For(report.Summary.InterferedReceivers, report.Summary.NotEvaluated)
        );
        terminal.Line(ReportWording.Counts(report.Summary));
        terminal.Table(
            "Interfered receivers",
            [.. ReportWording.InterferedWorstFirst(report)],
            maxRows,
            ("Victim", receiver => receiver.Victim),
            ("Site", receiver => wording.SiteOf(receiver.Victim)),
            ("Margin dB", receiver => receiver.WorstMarginDb),
            ("C/I dB", receiver => receiver.CarrierToInterferenceDb),
            ("Degradation dB", receiver => receiver.ThresholdDegradationDb),
            ("Culprits", receiver => Abbreviate([.. (receiver.Culprits ?? []).Select(WithSite)]))
        );
        terminal.Table(
            allCases ? "Cases" : "Harmful cases",
            [.. report.Cases.OrderBy(found => found.MarginDb)],
            maxRows,
            ("Victim", found => found.Victim),
            ("Interferer", found => found.Interferer),
            ("Kind", found => AiemJson.NameOf(found.Kind)),
            ("Label", ReportWording.LabelOf),
            ("Path", ReportWording.PathOf),
            ("km", found => found.DistanceKm),
            ("Δf MHz", found => found.FrequencyOffsetMHz),
            ("Level dBm", found => found.LevelDbm),
            ("Limit dBm", found => found.LimitDbm),
            ("Margin dB", found => found.MarginDb)
        );
        terminal.Table(
            allCases ? "Aggregates" : "Harmful aggregates",
            [.. report.Aggregates.OrderBy(sum => sum.MarginDb)],
            maxRows,
            ("Victim", sum => sum.Victim),
            ("MHz", sum => sum.FrequencyMHz),
            ("Pol.", sum => sum.Polarization),
            ("Level dBm", sum => sum.LevelDbm),
            ("Limit dBm", sum => sum.LimitDbm),
            ("Margin dB", sum => sum.MarginDb),
            ("Mostly from", sum => sum.Contributors is null ? null : Abbreviate(sum.Contributors))
        );
        WriteNotEvaluated(report.NotEvaluated, terminal, maxRows);
        terminal.List("Missing terrain tiles", report.MissingTiles ?? [], int.MaxValue);
        terminal.List("Findings (advice, and no part of the verdict)", [.. report.Findings.Select(finding => finding.Message)], maxRows);
        terminal.List("Assumptions", report.Assumptions, int.MaxValue);

        string WithSite(string end) => wording.SiteOf(end) is { } site ? $"{end} ({site})" : end;
    }

    public static void WriteNotEvaluated(IReadOnlyList<NotEvaluated> items, TerminalWriter terminal, int maxRows = MaxRows) =>
        terminal.List("Not evaluated", [.. items.Select(item => $"{item.Subject}: {item.Reason}")], maxRows);

    public static string Abbreviate(IReadOnlyList<string> names)
    {
        var first = string.Join(", ", names.Take(MaxCulprits));
        return names.Count > MaxCulprits ? $"{first} and {names.Count - MaxCulprits} more" : first;
    }
}
