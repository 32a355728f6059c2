namespace Aiem.Formats.HopReports;

public sealed record HopReportSection(string Title, IReadOnlyList<string> Columns, IReadOnlyList<HopReportRow> Rows);
