namespace Aiem.Formats.HopReports;

public sealed record WorksheetSection(string Title, IReadOnlyList<string> Columns, IReadOnlyList<WorksheetRow> Rows);
