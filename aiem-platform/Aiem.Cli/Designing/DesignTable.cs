using Aiem.Cli.Terminal;
using Aiem.Formats.HopReports;

namespace Aiem.Cli.Designing;

/// <summary>Worksheets for a terminal. What they all assume stands once, at the end.</summary>
internal static class DesignTable
{
    public static void Write(IReadOnlyList<HopDesign> designs, Screen screen)
    {
        foreach (var design in designs)
        {
            var sheet = new Worksheet(design);
            screen.Title(sheet.Title);
            screen.Verdict(sheet.Verdict, ExitCode.For(design.Failures.Count, design.NotEvaluated.Count));
            foreach (var (title, lines) in sheet.Findings)
            {
                screen.List(title, lines, int.MaxValue);
            }

            foreach (var (title, profile) in sheet.Profiles)
            {
                screen.List(title, [.. new ProfileCurves(profile).AsText(columns: 66)], int.MaxValue);
            }

            foreach (var section in sheet.Sections)
            {
                screen.Table<WorksheetRow>(
                    section.Title,
                    section.Rows,
                    int.MaxValue,
                    [
                        ("", row => row.Label),
                        .. section.Columns.Select((heading, column) => (heading, (Func<WorksheetRow, object?>)(row => row.Values[column]))),
                    ]
                );
            }
        }

        screen.List("Models and assumptions", [.. designs.SelectMany(design => design.Assumptions).Distinct()], int.MaxValue);
        screen.Title(Worksheet.Summary(designs));
    }
}
