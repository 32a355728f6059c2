using Aiem.Cli.Terminal;
using Aiem.Formats.Reports;
using Aiem.Input.Text;

namespace Aiem.Cli.Analyzing;

/// <summary>An explanation as a worksheet, to the thousandth of a decibel so that its columns add up.</summary>
internal static class ExplanationTable
{
    public static void Write(Explanation explanation, Screen screen, int exitCode)
    {
        var victim = explanation.Victim;
        var cases = PlainText.Count(explanation.CaseCount, "case");
        screen.Verdict(
            explanation.Receiver switch
            {
                null => $"{victim} has no case.",
                { Interfered: true } receiver =>
                    $"{victim} is INTERFERED, with a worst margin of {receiver.WorstMarginDb:F3} dB among {cases}.",
                var receiver => $"{victim} is within its limits, with a worst margin of {receiver.WorstMarginDb:F3} dB among {cases}.",
            },
            exitCode
        );
        if (explanation.Receiver is { CarrierToInterferenceDb: { } ratioDb, ThresholdDegradationDb: { } degradationDb })
        {
            screen.Line($"Its unfaded C/I is {ratioDb:F3} dB, and its threshold is degraded by {degradationDb:F3} dB.");
        }

        foreach (var explained in explanation.Cases)
        {
            WriteCase(explained, screen);
        }

        screen.List("Aggregates: far-field levels, added as powers (⊕)", [.. explanation.Aggregates.Select(Describe)], int.MaxValue);
        ReportTable.WriteNotEvaluated(explanation.NotEvaluated, screen);
    }

    private static void WriteCase(ExplainedCase explained, Screen screen)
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
        screen.Table(
            $"From {found.Interferer}: {AiemJson.NameOf(found.Kind)}{(ReportWording.LabelOf(found) is { } label ? $", {label}" : "")}",
            rows,
            int.MaxValue,
            ("Term", row => row.Name),
            ("dB", row => Math.Round((decimal)row.Value, 3) + 0.000m),
            ("From", row => row.Basis)
        );

        static (string, double, string?) Indented(Term term) => ($"\u00A0\u00A0{term.Name}", term.ValueDb, term.Basis);
    }

    private static string Describe(AggregateResult sum) =>
        $"{(sum.FrequencyMHz is null ? "All" : $"{sum.FrequencyMHz} MHz {sum.Polarization}")}: {sum.LevelDbm:F3} dBm against {sum.LimitDbm:F3} dBm, "
        + $"a margin of {sum.MarginDb:F3} dB{(sum.Contributors is { } names ? $", mostly from {string.Join(", ", names)}" : "")}.";
}
