using Aiem.Formats.Cells;
using Aiem.Formats.LinkRows;
using Aiem.Input.Problems;
using Aiem.Input.Text;

namespace Aiem.Formats.ProjectWorkbooks;

/// <summary>Finds the columns of a project workbook's link sheet.</summary>
internal static class ProjectHeadings
{
    private const int RowsSearched = 10;

    private static readonly string[] Keys = [.. ProjectLayout.LinkColumns.Select(column => Headings.Key(column.Heading))];

    public static bool AreIn(Sheet sheet) => sheet.Rows.Take(RowsSearched).Any(row => KnownHeadings(row) > Keys.Length / 2);

    /// <summary>Null if the sheet was refused.</summary>
    public static (SheetRow Heading, List<(LinkColumn Column, int Position)> Placed)? Find(Sheet sheet, InputLog log)
    {
        var heading = sheet.Rows.Take(RowsSearched).MaxBy(KnownHeadings);
        if (heading is null || KnownHeadings(heading) < 2)
        {
            log.Refuse(sheet.Location, "the heading rows are missing; 'aiem template' writes a workbook that has them");
            return null;
        }

        var found = KeysOf(heading);
        int[] positions;
        if (InTemplateOrder(found))
        {
            positions = ByPosition(sheet, heading, found, log);
        }
        else
        {
            positions = ByName(found, IsStationBFirst(sheet, heading));
        }

        if (positions.Contains(-1))
        {
            RefuseMissingColumns(sheet, heading, positions, log);
            return null;
        }

        var optional = ProjectLayout
            .OptionalLinkColumns.Select(column => (Column: column, Position: Array.IndexOf(found, Headings.Key(column.Heading))))
            .Where(place => place.Position >= 0 && !positions.Contains(place.Position));
        return (heading, [.. ProjectLayout.LinkColumns.Zip(positions), .. optional]);
    }

    private static void RefuseMissingColumns(Sheet sheet, SheetRow heading, int[] positions, InputLog log)
    {
        foreach (var (index, column) in ProjectLayout.LinkColumns.Index())
        {
            if (positions[index] >= 0)
            {
                continue;
            }

            var letters = Sheet.ColumnLetters(index);
            var location = new InputLocation(
                $"{sheet.Name}!{letters}{heading.Number}",
                $"{sheet.Location.Description}, row {heading.Number} (column {letters} in the template)"
            );
            var station = column.End is ColumnSide.None ? "" : $" of station {column.End}";
            log.Refuse(location, $"the column '{column.Heading}'{station} is missing");
        }
    }

    private static int KnownHeadings(SheetRow row) => KeysOf(row).Count(Keys.Contains);

    private static string[] KeysOf(SheetRow row) => [.. row.Cells.Select((_, position) => Headings.Key(row.Text(position)))];

    private static bool InTemplateOrder(string[] found) =>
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
                    sheet.LocationOf(heading, position, "heading"),
                    $"{PlainText.Quote(heading.Text(position)!)} was read as '{column.Heading}'"
                );
            }
        }

        return positions;
    }

    private static bool IsStationBFirst(Sheet sheet, SheetRow heading)
    {
        if (sheet.Rows.LastOrDefault(row => row.Number < heading.Number) is not { } above)
        {
            return false;
        }

        var stations = Array.FindAll(KeysOf(above), key => key is "estaciona" or "estacionb");
        return stations.FirstOrDefault() is "estacionb" && stations[^1] is "estaciona";
    }

    private static int[] ByName(string[] found, bool stationBFirst) =>
        [.. ProjectLayout.LinkColumns.Select((column, index) => PositionOf(Keys[index], column.End, found, stationBFirst))];

    /// <summary>-1 if the column is missing. A station's heading stands twice, once for each station.</summary>
    private static int PositionOf(string key, ColumnSide end, string[] found, bool stationBFirst)
    {
        var first = Array.IndexOf(found, key);
        if (first < 0 || end is ColumnSide.None)
        {
            return first;
        }

        var wantsSecond = end == (stationBFirst ? ColumnSide.A : ColumnSide.B);
        var second = Array.IndexOf(found, key, first + 1);
        if (second >= 0)
        {
            return wantsSecond ? second : first;
        }

        return IsInSecondStation(first, found) == wantsSecond ? first : -1;
    }

    /// <summary>It is if some heading has come twice by the column after it.</summary>
    private static bool IsInSecondStation(int position, string[] found) =>
        found.Take(position + 2).Where(Keys.Contains).CountBy(key => key).Any(key => key.Value > 1);
}
