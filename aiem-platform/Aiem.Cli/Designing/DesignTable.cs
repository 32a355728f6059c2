using Aiem.Cli.Terminal;
using Aiem.Formats.HopReports;

namespace Aiem.Cli.Designing;

/// <summary>Worksheets for a terminal. What they all assume stands once, at the end.</summary>
internal static class DesignTable
{
    public static void Write(IReadOnlyList<HopDesign> designs, TerminalWriter terminal)
    {
        foreach (var design in designs)
        {
            var sheet = new HopReport(design);
            terminal.Title(sheet.Title);
            terminal.Verdict(sheet.Verdict, ExitCode.For(design.Failures.Count, design.NotEvaluated.Count));
            foreach (var (title, lines) in sheet.Findings)
            {
                terminal.List(title, lines, int.MaxValue);
            }

            foreach (var (title, profile) in sheet.Profiles)
            {
                terminal.List(title, [.. new ProfileCurves(profile).AsText(columns: 66)], int.MaxValue);
            }

            foreach (var section in sheet.Sections)
            {
                var valueColumns = section.Columns.Select(ValueColumn);
                terminal.Table(section.Title, section.Rows, int.MaxValue, [("", row => row.Label), .. valueColumns]);
            }
        }

        terminal.List("Models and assumptions", [.. designs.SelectMany(design => design.Assumptions).Distinct()], int.MaxValue);
        terminal.Title(HopReport.Summary(designs));
    }

    private static (string Heading, Func<HopReportRow, object?> Cell) ValueColumn(string heading, int index) =>
        (heading, row => row.Values[index]);
}
