using System.Text.Json;
using Aiem.Input.Json;
using Aiem.Input.Text;
using Aiem.Radio.Methods;

namespace Aiem.Cli.Auditing;

/// <summary>What an audit has to report.</summary>
internal sealed class Findings
{
    public List<AuditFault> Faults { get; init; } = [];

    public List<AuditFault> Notes { get; } = [];

    public void Fault(string subject, string problem) => Faults.Add(new() { Subject = subject, Problem = problem });

    /// <summary>Formulas are corrected over the years, so a result of another version may differ without anybody being at fault.</summary>
    public void Differs(string subject, string problem, int analysisVersion)
    {
        var list = analysisVersion == InterferenceMethod.Version ? Faults : Notes;
        list.Add(new() { Subject = subject, Problem = problem });
    }

    /// <param name="what">Such as "the grant of N-1".</param>
    public void Compare<T>(string subject, string what, T recorded, T recomputed, int analysisVersion)
    {
        if (FieldChanges.Between(recorded, recomputed) is [var first, ..])
        {
            Differs(
                subject,
                $"{what} has {Show(first.Before)} for {first.Field}, but the events give {Show(first.After)}",
                analysisVersion
            );
        }

        static string Show(JsonElement? value) => value is { } known ? PlainText.Shorten(known.ToString()) : "nothing";
    }
}
