using Aiem.Formats.Cells;
using Aiem.Input.Problems;
using Aiem.Input.Text;

namespace Aiem.Formats.Workbooks;

/// <summary>Finds the columns of a project workbook's link sheet.</summary>
internal static class ProjectHeadings
{
    private const int RowsSearched = 10;

    private static readonly string[] Keys = [.. ProjectLayout.LinkColumns.Select(column => Headings.Key(column.Heading))];

    public static bool AreIn(Sheet sheet) => sheet.Rows.Take(RowsSearched).Any(row => KnownHeadings(row) > Keys.Length / 2);

    /// <summary>Null if the sheet was refused.</summary>
    public static (SheetRow Heading, List<(LinkColumn Column, int Position)> Placed)? Find(Sheet sheet, InputLog log)
    {
        if (sheet.Rows.Take(RowsSearched).MaxBy(KnownHeadings) is not { } heading || KnownHeadings(heading) < 2)
        {
            log.Refuse(sheet.Spot, "the heading rows are missing; 'aiem template' writes a workbook that has them");
            return null;
        }

        var found = KeysOf(heading);
        var positions = InUsualOrder(found) ? ByPosition(sheet, heading, found, log) : ByName(found, IsStationBFirst(sheet, heading));
        foreach (var (index, column) in ProjectLayout.LinkColumns.Index().Where(column => positions[column.Index] < 0))
        {
            var station = column.End is StationColumn.None ? "" : $" of station {column.End}";
            log.Refuse(
                new(
                    $"{sheet.Name}!{Sheet.ColumnLetters(index)}{heading.Number}",
                    $"{sheet.Spot.Description}, row {heading.Number} (column {Sheet.ColumnLetters(index)} in the template)"
                ),
                $"the column '{column.Heading}'{station} is missing"
            );
        }

        if (positions.Contains(-1))
        {
            return null;
        }

        var optional = ProjectLayout
            .OptionalLinkColumns.Select(column => (Column: column, Position: Array.IndexOf(found, Headings.Key(column.Heading))))
            .Where(place => place.Position >= 0 && !positions.Contains(place.Position));
        return (heading, [.. ProjectLayout.LinkColumns.Zip(positions), .. optional]);
    }

    private static int KnownHeadings(SheetRow row) => KeysOf(row).Count(Keys.Contains);

    private static string[] KeysOf(SheetRow row) => [.. row.Cells.Select((_, position) => Headings.Key(row.Text(position)))];

    private static bool InUsualOrder(string[] found) =>
        found.Index().All(heading => !Keys.Contains(heading.Item) || Keys.ElementAtOrDefault(heading.Index) == heading.Item);

    /// <summary>The original program went by position alone, so users' files may word a heading in their own way.</summary>
    private static int[] ByPosition(Sheet sheet, SheetRow heading, string[] found, InputLog log)
    {
        var positions = new int[Keys.Length];
        foreach (var (position, column) in ProjectLayout.LinkColumns.Index())
        {
            var key = found.ElementAtOrDefault(position) ?? "";
            var underMergedHeading =
                column.Field.Path.EndsWith("Minutes", StringComparison.Ordinal)
                || column.Field.Path.EndsWith("Seconds", StringComparison.Ordinal);
            positions[position] = key.Length > 0 || underMergedHeading ? position : -1;
            if (key.Length > 0 && key != Keys[position])
            {
                log.Warn(
                    sheet.SpotOf(heading, position, "heading"),
                    $"{PlainText.Quote(heading.Text(position)!)} was read as '{column.Heading}'"
                );
            }
        }

        return positions;
    }

    private static bool IsStationBFirst(Sheet sheet, SheetRow heading) =>
        sheet.Rows.LastOrDefault(row => row.Number < heading.Number) is { } above
        && KeysOf(above).Where(key => key is "estaciona" or "estacionb").ToArray() is ["estacionb", .., "estaciona"];

    /// <summary>A station's heading stands twice, once for each station.</summary>
    private static int[] ByName(string[] found, bool stationBFirst) =>
        [
            .. ProjectLayout.LinkColumns.Select(
                (column, index) =>
                {
                    int[] matches = [.. Enumerable.Range(0, found.Length).Where(position => found[position] == Keys[index])];
                    var wantsSecond = column.End == (stationBFirst ? StationColumn.A : StationColumn.B);
                    return matches switch
                    {
                        [var first, ..] when column.End is StationColumn.None => first,
                        [var first, var second, ..] => wantsSecond ? second : first,
                        [var only] when IsInSecondStation(only, found) == wantsSecond => only,
                        _ => -1,
                    };
                }
            ),
        ];

    private static bool IsInSecondStation(int position, string[] found) =>
        found.Take(position + 2).Where(Keys.Contains).CountBy(key => key).Any(key => key.Value > 1);
}
