using Aiem.Cli.Terminal;
using Aiem.Formats.Reports;

namespace Aiem.Cli.Analyzing;

/// <summary>A report for people: the verdict, then who harms whom, then the figures.</summary>
internal static class ReportTable
{
    private const int MaxRows = 50;
    private const int MaxCulprits = 4;

    public static void Write(Report report, ReportWording wording, Screen screen, bool allCases)
    {
        var most = allCases ? int.MaxValue : MaxRows;
        screen.Verdict(
            ReportWording.Verdict(report.Summary),
            ExitCode.For(report.Summary.InterferedReceivers, report.Summary.NotEvaluated)
        );
        screen.Line(ReportWording.Counts(report.Summary));
        screen.Table(
            "Interfered receivers",
            [.. ReportWording.InterferedWorstFirst(report)],
            most,
            ("Victim", receiver => receiver.Victim),
            ("Site", receiver => wording.SiteOf(receiver.Victim)),
            ("Margin dB", receiver => receiver.WorstMarginDb),
            ("C/I dB", receiver => receiver.CarrierToInterferenceDb),
            ("Degradation dB", receiver => receiver.ThresholdDegradationDb),
            ("Culprits", receiver =>
                Few([.. (receiver.Culprits ?? []).Select(name => wording.SiteOf(name) is { } site ? $"{name} ({site})" : name)])
            )
        );
        screen.Table(
            allCases ? "Cases" : "Harmful cases",
            [.. report.Cases.OrderBy(found => found.MarginDb)],
            most,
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
        screen.Table(
            allCases ? "Aggregates" : "Harmful aggregates",
            [.. report.Aggregates.OrderBy(sum => sum.MarginDb)],
            most,
            ("Victim", sum => sum.Victim),
            ("MHz", sum => sum.FrequencyMHz),
            ("Pol.", sum => sum.Polarization),
            ("Level dBm", sum => sum.LevelDbm),
            ("Limit dBm", sum => sum.LimitDbm),
            ("Margin dB", sum => sum.MarginDb),
            ("Mostly from", sum => sum.Contributors is null ? null : Few(sum.Contributors))
        );
        WriteNotEvaluated(report.NotEvaluated, screen, most);
        screen.List("Missing terrain tiles", report.MissingTiles ?? [], int.MaxValue);
        screen.List("Findings (advice, and no part of the verdict)", [.. report.Findings.Select(finding => finding.Message)], most);
        screen.List("Assumptions", report.Assumptions, int.MaxValue);
    }

    public static void WriteNotEvaluated(IReadOnlyList<NotEvaluated> items, Screen screen, int most = MaxRows) =>
        screen.List("Not evaluated", [.. items.Select(item => $"{item.Subject}: {item.Reason}")], most);

    public static string Few(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(MaxCulprits)) + (names.Count > MaxCulprits ? $" and {names.Count - MaxCulprits} more" : "");
}
