using Aiem.Formats.Charts;
using Aiem.Formats.Pdf;

namespace Aiem.Formats.HopReports;

public static class WorksheetPdf
{
    /// <summary>Each link starts a page.</summary>
    public static byte[] Of(IReadOnlyList<HopDesign> designs)
    {
        using var pdf = new PdfSheets(designs is [var only] ? $"Path worksheet: {only.Link}" : "Path worksheets", "en")
        {
            LabelWidthPt = 215,
        };
        foreach (var (index, sheet) in designs.Select(design => new Worksheet(design)).Index())
        {
            if (index > 0)
            {
                pdf.AddPage();
            }

            pdf.Title("Path worksheet", sheet.Title);
            pdf.Statement(sheet.Verdict);
            foreach (var (title, lines) in sheet.Findings)
            {
                List(title, lines);
            }

            foreach (var (title, profile) in sheet.Profiles)
            {
                var curves = new ProfileCurves(profile);
                pdf.Heading(title);
                PdfChart.Draw(
                    pdf,
                    "km",
                    "m",
                    [
                        .. curves.Curves.Select(curve => new ChartLine(
                            curve.Name,
                            curve.Colour,
                            [.. curves.DistancesKm.Zip(curve.HeightsM)],
                            curve.Role is CurveRole.Ground
                        )),
                    ]
                );
            }

            foreach (var section in sheet.Sections)
            {
                pdf.Heading(section.Title);
                pdf.HeaderRow("", [.. section.Columns]);
                foreach (var row in section.Rows)
                {
                    pdf.Row(row.Label, [.. row.Values.Select(value => value?.ToString())]);
                }
            }

            List("Models and assumptions", sheet.Assumptions);
        }

        return pdf.Finish("AIEM path worksheet");

        void List(string title, IEnumerable<string> lines)
        {
            pdf.Heading(title);
            lines.ToList().ForEach(pdf.Paragraph);
        }
    }
}
