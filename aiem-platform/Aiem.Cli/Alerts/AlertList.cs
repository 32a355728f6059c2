namespace Aiem.Cli.Alerts;

/// <summary>The open alerts, the worst first and the acknowledged ones last, and what could not be judged.</summary>
/// <param name="NotEvaluatedCount">Only for the past, of which the server keeps the number and not the list.</param>
internal sealed record AlertList(IReadOnlyList<Alert> Items, IReadOnlyList<NotEvaluated> NotEvaluated, int? NotEvaluatedCount = null)
{
    public int CountNotEvaluated() => NotEvaluatedCount ?? NotEvaluated.Count;
}
