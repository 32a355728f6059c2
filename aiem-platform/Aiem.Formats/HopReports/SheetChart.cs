namespace Aiem.Formats.HopReports;

/// <param name="Sheet">A name of letters, digits, spaces and hyphens, which needs no escaping.</param>
/// <param name="HeadingRow">Of the figures: the distances in the first column, and a curve in each further one.</param>
internal sealed record SheetChart(string Sheet, int TopRow, int HeadingRow, ProfileCurves Curves);
