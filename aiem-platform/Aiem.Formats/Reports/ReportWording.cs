using Aiem.Input.Text;

namespace Aiem.Formats.Reports;

/// <summary>What every form of a report says in the same words.</summary>
public sealed class ReportWording(IEnumerable<Link> links)
{
    private readonly Dictionary<string, Link> linksById = links.ToDictionary(link => link.Id);

    public static string Verdict(ReportSummary summary) =>
        summary is { Links: 0, NotEvaluated: 0 }
            ? "There are no proposed or licensed links to analyse."
            : Verdict(summary.InterferedReceivers, summary.NotEvaluated);

    public static string Verdict(int interferedReceivers, int notEvaluated)
    {
        var verb = interferedReceivers == 1 ? "is" : "are";
        var harm = $"HARMFUL INTERFERENCE: {PlainText.Count(interferedReceivers, "receiver")} {verb} interfered";
        var unknown = $"{PlainText.Count(notEvaluated, "link")} could not be evaluated";
        return (interferedReceivers, notEvaluated) switch
        {
            (0, 0) => "No harmful interference.",
            (0, _) => $"INCOMPLETE: no harmful interference was found, but {unknown}.",
            (_, 0) => $"{harm}.",
            _ => $"{harm}, and {unknown}.",
        };
    }

    public static string Counts(ReportSummary summary) =>
        $"{PlainText.Count(summary.Links, "link")}, {PlainText.Count(summary.Cases, "case")}, {summary.HarmfulCases:N0} harmful.";

    public static IEnumerable<ReceiverResult> InterferedWorstFirst(Report report) =>
        report.Receivers.Where(receiver => receiver.Interfered).OrderBy(receiver => receiver.WorstMarginDb);

    /// <summary>The harmful aggregates of receivers that have no harmful case. By their cases alone, those receivers would look clean.</summary>
    internal static IEnumerable<AggregateResult> HarmfulOnlyInSum(Report report)
    {
        var harmedByACase = report.Cases.Where(found => found.Harmful).Select(found => found.Victim).ToHashSet();
        return report.Aggregates.Where(sum => sum.Harmful && !harmedByACase.Contains(sum.Victim));
    }

    public static string? LabelOf(CaseResult found) => found.Label is { } label ? AiemJson.NameOf(label) : null;

    /// <summary>Under the p452 method: where a case's loss comes from, and which test gave its margin.</summary>
    public static string? PathOf(CaseResult found)
    {
        if (found.Model is null)
        {
            return null;
        }

        var path = found.Model switch
        {
            PathModel.FreeSpace => "free space, not evaluated",
            PathModel.Bound => "bound",
            _ when found.LineOfSight is true => "line of sight",
            _ => "beyond the horizon",
        };
        return found.ShortTerm?.MarginDb < found.LongTerm?.MarginDb ? $"{path}, short term" : path;
    }

    /// <param name="name">LINK/a or LINK/b.</param>
    public string? SiteOf(string name)
    {
        var end = LinkEnd.Parse(name);
        return linksById.TryGetValue(end.LinkId, out var link) ? end.StationOf(link).Site : null;
    }

    public string? LicenseeOf(string end) => linksById.GetValueOrDefault(LinkEnd.Parse(end).LinkId)?.Licensee;
}
