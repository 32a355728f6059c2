using Aiem.Formats.Excel;
using Aiem.Formats.ProjectWorkbooks;
using ClosedXML.Excel;

namespace Aiem.Formats.Reports;

/// <summary>A report as a workbook: a summary of victims and culprits, the cases, the aggregates, and the links with their notes.</summary>
public static class ResultsWorkbook
{
    /// <summary>Of a larger register, only links that are party to harm are written back, since each takes some 50 cells.</summary>
    private const int MaxLinks = 5000;

    private static readonly XLColor Red = XLColor.FromHtml("#FF9C9C");
    private static readonly XLColor Violet = XLColor.FromHtml("#D5B3F5");

    public static void Write(Report report, IReadOnlyList<Link> links, Stream output)
    {
        var wording = new ReportWording(links);
        using var workbook = new XLWorkbook();
        AddSummary(new(workbook, "Summary"), report, wording);
        AddCases(new(workbook, "Cases"), report, wording);
        AddAggregates(new(workbook, "Aggregates"), report, wording);
        var involved = report
            .Receivers.Where(receiver => receiver.Interfered)
            .SelectMany(receiver => receiver.Culprits!.Append(receiver.Victim));
        var ids = involved.Select(end => LinkEnd.Parse(end).LinkId).ToHashSet();
        var written = links.Count <= MaxLinks ? links : [.. links.Where(link => ids.Contains(link.Id)).Take(MaxLinks)];
        ProjectWorkbookWriter.AddLinkSheets(workbook, written);
        WorkbookFile.Save(workbook, output);
    }

    private static void AddSummary(SheetWriter sheet, Report report, ReportWording wording)
    {
        sheet.Line(ReportWording.Verdict(report.Summary), bold: true).Line(ReportWording.Counts(report.Summary));
        if (report.Summary.InterferedReceivers > 0)
        {
            sheet
                .Skip()
                .Heading(
                    [
                        "Victim",
                        "Site",
                        "Licensee",
                        "Worst margin (dB)",
                        "Culprit",
                        "Culprit's site",
                        "Culprit's licensee",
                        "C/I (dB)",
                        "Degradation (dB)",
                    ],
                    frozen: false
                );
        }

        foreach (var receiver in ReportWording.InterferedWorstFirst(report))
        {
            object?[] victim =
            [
                receiver.Victim,
                wording.SiteOf(receiver.Victim),
                wording.LicenseeOf(receiver.Victim),
                receiver.WorstMarginDb,
            ];
            foreach (var culprit in receiver.Culprits ?? [])
            {
                sheet.Row(
                    [
                        .. victim,
                        culprit,
                        wording.SiteOf(culprit),
                        wording.LicenseeOf(culprit),
                        receiver.CarrierToInterferenceDb,
                        receiver.ThresholdDegradationDb,
                    ],
                    Red
                );
            }
        }

        AddLines(sheet, "Not evaluated", [.. report.NotEvaluated.Select(item => $"{item.Subject}: {item.Reason}")]);
        AddLines(sheet, "Findings", [.. report.Findings.Select(finding => finding.Message)]);
        AddLines(sheet, "Assumptions", report.Assumptions);
        AddLines(sheet, "Colours", ["Red rows are harmful. Violet marks a same-tower case: its whole row or, if it is harmful, its kind."]);
        sheet.Finish();
    }

    private static void AddLines(SheetWriter sheet, string title, IReadOnlyList<string> lines)
    {
        if (lines.Count > 0)
        {
            sheet.Skip().Line(title, bold: true);
        }

        foreach (var line in lines)
        {
            sheet.Line(line);
        }
    }

    private static void AddCases(SheetWriter sheet, Report report, ReportWording wording)
    {
        sheet.Heading([
            "Victim",
            "Interferer",
            "Kind",
            "Distance (km)",
            "Offset (MHz)",
            "Level (dBm)",
            "Limit (dBm)",
            "Margin (dB)",
            "Harmful",
            "Victim's site",
            "Interferer's site",
            "Label",
            report.MissingTiles is null ? null : "Path",
        ]);
        foreach (var found in report.Cases)
        {
            sheet.Row(
                [
                    found.Victim,
                    found.Interferer,
                    AiemJson.NameOf(found.Kind),
                    found.DistanceKm,
                    found.FrequencyOffsetMHz,
                    found.LevelDbm,
                    found.LimitDbm,
                    found.MarginDb,
                    YesOrNo(found.Harmful),
                    wording.SiteOf(found.Victim),
                    wording.SiteOf(found.Interferer),
                    ReportWording.LabelOf(found),
                    ReportWording.PathOf(found),
                ],
                FillOf(found)
            );
            if (found.Kind is CaseKind.SameTower)
            {
                sheet.Fill(column: 3, Violet);
            }
        }

        sheet.Finish();
    }

    private static XLColor? FillOf(CaseResult found)
    {
        if (found.Harmful)
        {
            return Red;
        }

        return found.Kind is CaseKind.SameTower ? Violet : null;
    }

    private static void AddAggregates(SheetWriter sheet, Report report, ReportWording wording)
    {
        sheet.Heading([
            "Victim",
            "Frequency (MHz)",
            "Polarization",
            "Level (dBm)",
            "Limit (dBm)",
            "Margin (dB)",
            "Harmful",
            "Contributors",
            "Victim's site",
        ]);
        foreach (var sum in report.Aggregates)
        {
            sheet.Row(
                [
                    sum.Victim,
                    sum.FrequencyMHz,
                    sum.Polarization?.ToString(),
                    sum.LevelDbm,
                    sum.LimitDbm,
                    sum.MarginDb,
                    YesOrNo(sum.Harmful),
                    sum.Contributors is null ? null : string.Join(", ", sum.Contributors),
                    wording.SiteOf(sum.Victim),
                ],
                sum.Harmful ? Red : null
            );
        }

        sheet.Finish();
    }

    private static string YesOrNo(bool flag) => flag ? "yes" : "no";
}
