using Aiem.Cli.Terminal;
using Aiem.Formats.Csv;
using Aiem.Input.Text;

namespace Aiem.Cli.Antennas;

/// <summary>The results of an efficiency study, as a table, CSV or JSON. A picture is left to the caller.</summary>
internal static class EfficiencyTable
{
    public static void Write(EfficiencyReport report, Output output)
    {
        if (output.Format is OutputFormat.Csv)
        {
            output.Write(stream => WriteCsv(report, stream));
            Notices.List("Assumed", report.Assumptions);
        }
        else if (output.Format is not OutputFormat.Svg)
        {
            output.Write(report, Show);
        }
    }

    private static void WriteCsv(EfficiencyReport report, Stream stream)
    {
        using var csv = new SafeCsvWriter(stream);
        csv.Row("pattern", "gainDbi", "diameterM", "meanLinks", "standardDeviation", "lowLinks", "highLinks", "efficiency", "acceptable");
        foreach (var row in report.Antennas)
        {
            csv.Row(
                row.Pattern,
                row.GainDbi,
                row.DiameterM,
                row.MeanLinks,
                row.StandardDeviation,
                row.LowLinks,
                row.HighLinks,
                row.Efficiency,
                row.Acceptable
            );
        }
    }

    private static void Show(EfficiencyReport report, TerminalWriter terminal)
    {
        var scenario = report.Scenario;
        terminal.Table(
            $"Links of {scenario.HopKm} km placed in {scenario.Attempts:N0} attempts, in a square of {scenario.SideKm} km at {scenario.FrequencyMHz} MHz",
            report.Antennas,
            int.MaxValue,
            ("Antenna", row => row.Pattern),
            ("Gain dBi", row => row.GainDbi),
            ("Diameter m", row => row.DiameterM),
            ("Mean", row => row.MeanLinks),
            ("95 % from", row => row.LowLinks),
            ("to", row => row.HighLinks),
            ("Efficiency", row => $"{row.Efficiency:F4}"),
            ("Acceptable", row => row.Acceptable ? "yes" : "")
        );
        terminal.Line(
            $"{PlainText.Count(scenario.Runs, "run")} with seed {scenario.Seed}, among {PlainText.Count(report.ExistingLinks, "existing link")}. The threshold is {report.Threshold:F4}."
        );
        terminal.List("Assumed", report.Assumptions, maxRows: 20);
    }
}
