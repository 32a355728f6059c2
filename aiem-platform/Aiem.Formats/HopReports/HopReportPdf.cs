using Aiem.Formats.Charts;
using Aiem.Formats.Pdf;

namespace Aiem.Formats.HopReports;

public static class HopReportPdf
{
    /// <summary>Each link starts a page.</summary>
    public static byte[] Of(IReadOnlyList<HopDesign> designs)
    {
        var title = designs.Count == 1 ? $"Path worksheet: {designs[0].Link}" : "Path worksheets";
        using var pdf = new PdfSheets(title, "en") { LabelWidthPt = 215 };
        foreach (var (index, design) in designs.Index())
        {
            if (index > 0)
            {
                pdf.AddPage();
            }

            WriteReport(pdf, new HopReport(design));
        }

        return pdf.Finish("AIEM path worksheet");
    }

    private static void WriteReport(PdfSheets pdf, HopReport report)
    {
        pdf.Title("Path worksheet", report.Title);
        pdf.Statement(report.Verdict);
        foreach (var (title, lines) in report.Findings)
        {
            WriteList(pdf, title, lines);
        }

        foreach (var (title, profile) in report.Profiles)
        {
            var curves = new ProfileCurves(profile);
            pdf.Heading(title);
            var lines = curves.Curves.Select(curve => new ChartLine(
                curve.Name,
                curve.Colour,
                [.. curves.DistancesKm.Zip(curve.HeightsM)],
                IsFilled: curve.Role is CurveRole.Ground
            ));
            PdfChart.Draw(pdf, "km", "m", [.. lines]);
        }

        foreach (var section in report.Sections)
        {
            pdf.Heading(section.Title);
            pdf.HeaderRow("", [.. section.Columns]);
            foreach (var row in section.Rows)
            {
                pdf.Row(row.Label, [.. row.Values.Select(value => value?.ToString())]);
            }
        }

        WriteList(pdf, "Models and assumptions", report.Assumptions);
    }

    private static void WriteList(PdfSheets pdf, string title, IEnumerable<string> lines)
    {
        pdf.Heading(title);
        foreach (var line in lines)
        {
            pdf.Paragraph(line);
        }
    }
}
