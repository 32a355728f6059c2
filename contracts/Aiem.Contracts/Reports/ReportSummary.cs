namespace Aiem.Contracts;

public sealed record ReportSummary
{
    /// <summary>The proposed and licensed links.</summary>
    public required int Links { get; init; }

    public required long Cases { get; init; }

    public required long HarmfulCases { get; init; }

    public required int InterferedReceivers { get; init; }

    public required int NotEvaluated { get; init; }
}
