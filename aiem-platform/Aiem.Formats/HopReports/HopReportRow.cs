namespace Aiem.Formats.HopReports;

/// <param name="Values">Text, or a decimal that shows its own precision, for each column.</param>
public sealed record HopReportRow(string Label, IReadOnlyList<object?> Values);
