using Aiem.Cli.Terminal;
using Aiem.Formats.Reports;
using Aiem.Input.Text;

namespace Aiem.Cli.Analyzing;

/// <summary>An explanation as a worksheet, to the thousandth of a decibel so that its columns add up.</summary>
internal static class ExplanationTable
{
    public static void Write(Explanation explanation, TerminalWriter terminal, int exitCode)
    {
        terminal.Verdict(VerdictOf(explanation), exitCode);
        if (explanation.Receiver is { CarrierToInterferenceDb: { } ratioDb, ThresholdDegradationDb: { } degradationDb })
        {
            terminal.Line($"Its unfaded C/I is {ratioDb:F3} dB, and its threshold is degraded by {degradationDb:F3} dB.");
        }

        foreach (var explained in explanation.Cases)
        {
            WriteCase(explained, terminal);
        }

        terminal.List("Aggregates: far-field levels, added as powers (⊕)", [.. explanation.Aggregates.Select(Describe)], int.MaxValue);
        ReportTable.WriteNotEvaluated(explanation.NotEvaluated, terminal);
    }

    private static string VerdictOf(Explanation explanation)
    {
        if (explanation.Receiver is not { } receiver)
        {
            return $"{explanation.Victim} has no case.";
        }

        var state = receiver.Interfered ? "INTERFERED" : "within its limits";
        var cases = PlainText.Count(explanation.CaseCount, "case");
        return $"{explanation.Victim} is {state}, with a worst margin of {receiver.WorstMarginDb:F3} dB among {cases}.";
    }

    private static void WriteCase(ExplainedCase explained, TerminalWriter terminal)
    {
        var found = explained.Case;
        (string Name, double Value, string? Basis)[] rows =
        [
            .. explained.Level.Select(Indented),
            ("Level (dBm)", found.LevelDbm, null),
            .. explained.Limit.Select(Indented),
            ("Limit (dBm)", found.LimitDbm, null),
            ("Margin (dB)", found.MarginDb, found.Harmful ? "limit − level: HARMFUL" : "limit − level"),
        ];
        var label = ReportWording.LabelOf(found) is { } text ? $", {text}" : "";
        terminal.Table(
            $"From {found.Interferer}: {AiemJson.NameOf(found.Kind)}{label}",
            rows,
            int.MaxValue,
            ("Term", row => row.Name),
            // The sum has three decimals, even where they are zeros.
            ("dB", row => Math.Round((decimal)row.Value, 3) + 0.000m),
            ("From", row => row.Basis)
        );

        static (string, double, string?) Indented(Term term) => ($"\u00A0\u00A0{term.Name}", term.ValueDb, term.Basis);
    }

    private static string Describe(AggregateResult sum)
    {
        var channel = sum.FrequencyMHz is null ? "All" : $"{sum.FrequencyMHz} MHz {sum.Polarization}";
        var sources = sum.Contributors is { } names ? $", mostly from {string.Join(", ", names)}" : "";
        return $"{channel}: {sum.LevelDbm:F3} dBm against {sum.LimitDbm:F3} dBm, a margin of {sum.MarginDb:F3} dB{sources}.";
    }
}
