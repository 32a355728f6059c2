using Aiem.Formats.Excel;
using ClosedXML.Excel;

namespace Aiem.Formats.HopReports;

/// <summary>An overview, and for each link a sheet with its worksheet and its profile, both as figures and as a chart.</summary>
public static class HopReportWorkbook
{
    /// <summary>Beyond this a workbook would have more sheets than anybody can use, and holds only the overview.</summary>
    public const int MaxSheets = 200;

    public static void Write(IReadOnlyList<HopDesign> designs, Stream output)
    {
        using var workbook = new XLWorkbook();
        var overview = new SheetWriter(workbook, "Overview");
        var rows = HopReport.Overview(designs).ToList();
        overview.Line(HopReport.Summary(designs), bold: true).Heading(rows[0].Cast<string>());
        foreach (var row in rows.Skip(1))
        {
            overview.Row(row);
        }

        overview.Finish();

        List<SheetChart> charts = [];
        if (designs.Count <= MaxSheets)
        {
            foreach (var (index, design) in designs.Index())
            {
                // A sheet's name is short, and may not have every character that an id can.
                var name =
                    $"{index + 1} {string.Concat(design.Link.Take(26).Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'))}";
                charts.AddRange(Fill(new SheetWriter(workbook, name), name, new HopReport(design)));
            }
        }

        WorkbookFile.Save(workbook, output, package => SheetCharts.Add(package, charts));
    }

    private static List<SheetChart> Fill(SheetWriter sheet, string name, HopReport report)
    {
        sheet.Line(report.Title, bold: true).Line(report.Verdict, bold: true);
        foreach (var (title, lines) in report.Findings)
        {
            List(title, lines);
        }

        var chartRow = sheet.Rows + 1;
        foreach (var section in report.Sections)
        {
            sheet.Skip().Heading([section.Title, .. section.Columns], frozen: false);
            foreach (var row in section.Rows)
            {
                sheet.Row([row.Label, .. row.Values]);
            }
        }

        List("Models and assumptions", report.Assumptions);
        List<SheetChart> charts = [];
        foreach (var (title, profile) in report.Profiles)
        {
            var curves = new ProfileCurves(profile);
            sheet
                .Skip()
                .Line($"{title}, in m above sea level", bold: true)
                .Heading(["km", .. curves.Curves.Select(curve => curve.Name)], frozen: false);
            charts.Add(new(name, chartRow + charts.Count * SheetCharts.RowsHigh, sheet.Rows, curves));
            foreach (var (index, distanceKm) in curves.DistancesKm.Index())
            {
                sheet.Row([distanceKm, .. curves.Curves.Select(curve => (object)curve.HeightsM[index])]);
            }
        }

        sheet.Finish();
        return charts;

        void List(string title, IEnumerable<string> lines)
        {
            sheet.Skip().Line(title, bold: true);
            foreach (var line in lines)
            {
                sheet.Line(line);
            }
        }
    }
}
