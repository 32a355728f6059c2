using Aiem.Formats.Cells;
using Aiem.Formats.Csv;
using Aiem.Formats.LinkRows;
using Aiem.Formats.Studies;
using Aiem.Input.Files;
using Aiem.Input.Problems;
using Aiem.Input.Text;

namespace Aiem.Formats.FlatTable;

/// <summary>Reads a flat table saved as text, with whichever separator makes its headings readable.</summary>
internal static class CsvLinkTable
{
    private const int BytesSearched = 1 << 16;

    // A bandwidth, a frequency, a power and two gains.
    private const int MinNumbersInALink = 5;

    /// <returns>False if the text is no table of links.</returns>
    public static bool TryRead(InputFile file, StudyBuilder study)
    {
        var text = TextEncodings.ReadUtf8(file, study.Log);
        var separator = CsvRows.Separators.MaxBy(candidate => KnownHeadingsWith(text, candidate))!;
        if (!LinkTableReader.Recognizes(new(file.Name, null, FirstRows(text, separator))))
        {
            return false;
        }

        CsvWidth.Check(text, separator[0]);
        var sheet = new Sheet(file.Name, null, [.. CsvRows.Read(text, separator)]);
        if (IsRectangular(sheet, separator, study.Log))
        {
            // Where the comma separates, it is not the decimal mark.
            LinkTableReader.Read(sheet, study, separator is "," ? '.' : null);
        }

        return true;
    }

    private static int KnownHeadingsWith(ArraySegment<byte> text, string separator) =>
        FirstRows(text, separator).Select(LinkTableReader.KnownHeadings).DefaultIfEmpty().Max();

    private static List<SheetRow> FirstRows(ArraySegment<byte> text, string separator)
    {
        var start = text[..Math.Min(text.Count, BytesSearched)];
        return [.. CsvRows.Read(start, separator).Take(LinkTableReader.RowsSearched)];
    }

    /// <summary>A row with cells to spare, or too few, has its figures under the wrong headings.</summary>
    private static bool IsRectangular(Sheet sheet, string separator, InputLog log)
    {
        var heading = sheet.Rows.Take(LinkTableReader.RowsSearched).MaxBy(LinkTableReader.KnownHeadings)!;
        var lastTransmitterColumn = Array.FindLastIndex(heading.Cells, cell =>
            TableHeading.Parse(cell as string)?.Column.Field is { } field && (field == LinkField.Frequency || field == LinkField.Power)
        );
        SheetRow[] rows = [.. sheet.Rows.Where(row => row.Number > heading.Number)];

        // Some programs end every row but the heading with a separator.
        var rowsEndInSeparator = rows.All(row => row.Width > heading.Width && row.Cells.Length <= heading.Width);
        var fullWidth = rowsEndInSeparator ? heading.Width + 1 : heading.Width;
        var problemsBefore = log.ProblemCount;
        foreach (var row in rows)
        {
            if (ProblemWith(row) is { } cause)
            {
                log.Refuse(new($"{row.Number}:{row.Number}", $"{sheet.FileName}, row {row.Number}"), cause);
            }
        }

        return log.ProblemCount == problemsBefore;

        string? ProblemWith(SheetRow row)
        {
            if (row.Cells.Any(cell => cell is string field && SwallowsRows(field, row)))
            {
                return "a quotation mark is opened and not closed";
            }

            if (row.Width > fullWidth)
            {
                return $"it has {row.Width} cells, and the headings only {heading.Width}; quote any cell that holds the separator, such as a decimal comma";
            }

            if (row.Width <= lastTransmitterColumn)
            {
                return $"it has only {row.Width} cells, and the headings {heading.Width}";
            }

            return null;
        }

        bool SwallowsRows(string field, SheetRow row) =>
            field.AsSpan().ContainsAny('\r', '\n')
            && field.AsSpan().Count(separator) >= heading.Cells.Length / 2
            && (row.Width != fullWidth || HoldsALink(field, separator));
    }

    /// <summary>
    /// Tells rows that an open quotation mark has swallowed from a long note. The cell's end cannot tell them apart, since a later mark
    /// for inches can close the quotation neatly.
    /// </summary>
    private static bool HoldsALink(string field, string separator)
    {
        var numbers = 0;
        var hasPolarization = false;
        foreach (var range in field.AsSpan().SplitAny(separator[0], '\r', '\n'))
        {
            var piece = field[range].Trim(' ', '"');
            if (piece.Length > 0 && NumberParser.Parse(piece).Problem is null)
            {
                numbers++;
            }

            hasPolarization |= Headings.Key(piece) is "h" or "v" or "horizontal" or "vertical";
            if (hasPolarization && numbers >= MinNumbersInALink)
            {
                return true;
            }
        }

        return false;
    }
}
