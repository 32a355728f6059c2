using System.Text;
using System.Text.Json;
using Aiem.Cli.Analyzing;
using Aiem.Cli.Terminal;
using Aiem.Formats.Csv;
using Aiem.Input.Text;

namespace Aiem.Cli.Alerts;

/// <summary>Alerts and their changes, a line each, flushed at once so that a pipe sees them as they happen.</summary>
internal sealed class AlertLines(OutputFormat format, Stream output)
{
    /// <summary>The alerts that are open at the start. As a table they have been shown already.</summary>
    public void WriteOpen(IReadOnlyList<Alert> alerts)
    {
        if (format is OutputFormat.Table)
        {
            return;
        }

        if (format is OutputFormat.Csv)
        {
            WriteCsv("victim", "worstMarginDb", "culprits", "state", "at");
        }

        foreach (var alert in alerts)
        {
            var json = new
            {
                Type = "Open",
                alert.Victim,
                Alert = alert,
            };
            Write(json, alert.Victim, alert, "open", alert.RaisedAt);
        }
    }

    public void Write(AlertEvent happened)
    {
        var (alert, state) = happened switch
        {
            InterferenceDetected detected => (detected.Alert, "detected"),
            InterferenceChanged changed => (changed.Alert, "changed"),
            InterferenceCleared { Reason: ClearedReason.NotEvaluated } => (null, "not evaluated"),
            _ => ((Alert?)null, "cleared"),
        };
        Write<FeedEvent>(happened, happened.Victim, alert, state, happened.At);
    }

    private void Write<T>(T json, string victim, Alert? alert, string state, DateTimeOffset at)
    {
        if (format is OutputFormat.Csv)
        {
            var culprits = alert is null ? null : string.Join(" + ", alert.Culprits);
            WriteCsv(victim, alert?.WorstMarginDb, culprits, state, $"{at:O}");
        }
        else if (format is OutputFormat.Json)
        {
            WriteLine(JsonSerializer.Serialize(json, AiemJson.Options));
        }
        else
        {
            var harm = alert is null ? "" : $"  {alert.WorstMarginDb:F2} dB  by {ReportTable.Abbreviate(alert.Culprits)}";
            WriteLine(PlainText.OneLine($"{at:u}  {state.PadRight(8)}  {victim}{harm}"));
        }
    }

    private void WriteLine(string line)
    {
        output.Write(Encoding.UTF8.GetBytes(line + "\n"));
        output.Flush();
    }

    private void WriteCsv(params IEnumerable<object?> cells)
    {
        using var csv = new SafeCsvWriter(output);
        csv.Row(cells);
    }
}
