using System.Globalization;
using System.Text;
using Aiem.Formats.Cells;
using Aiem.Formats.Reports;
using Aiem.Formats.Studies;
using Aiem.Input.Files;
using Aiem.Input.Problems;
using Aiem.Input.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Aiem.Formats.FlatTable;

/// <summary>Reads a flat table saved as text, with whichever separator makes its headings readable.</summary>
internal static class CsvSheet
{
    private const int BytesSearched = 1 << 16;

    // A bandwidth, a frequency, a power and two gains.
    private const int MinNumbersInALink = 5;

    internal static readonly string[] Separators = [",", ";", "\t", "|"];

    /// <returns>False if the text is no table of links.</returns>
    public static bool TryRead(InputFile file, StudyBuilder study)
    {
        var text = TextEncodings.ReadUtf8(file, study.Log);
        var separator = Separators.MaxBy(candidate => Start(text, candidate).Select(LinkTableReader.KnownHeadings).DefaultIfEmpty().Max())!;
        if (!LinkTableReader.Recognizes(new(file.Name, null, Start(text, separator))))
        {
            return false;
        }

        CsvWidth.Check(text, separator[0]);
        var sheet = new Sheet(file.Name, null, [.. Rows(text, separator)]);
        if (IsRectangular(sheet, separator, study.Log))
        {
            // Where the comma separates, it is not the decimal mark.
            LinkTableReader.Read(sheet, study, separator is "," ? '.' : null);
        }

        return true;
    }

    private static List<SheetRow> Start(ArraySegment<byte> text, string separator) =>
        [.. Rows(text[..Math.Min(text.Count, BytesSearched)], separator).Take(LinkTableReader.RowsSearched)];

    internal static IEnumerable<SheetRow> Rows(ArraySegment<byte> text, string separator)
    {
        using var parser = new CsvParser(
            new StreamReader(
                new MemoryStream(text.Array!, text.Offset, text.Count, writable: false),
                Encoding.UTF8,
                detectEncodingFromByteOrderMarks: false
            ),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator,
                // A quotation mark inside a field, as in 34°51'25"S, is just a character.
                BadDataFound = null,
                IgnoreBlankLines = false,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = [' '],
            }
        );
        var cells = 0L;
        while (parser.Read())
        {
            InputLimits.CheckTableSize(parser.Row, cells += parser.Count);
            if (SheetRow.From(parser.Row, parser.Count, column => Unguarded(parser[column])) is { } row)
            {
                yield return row;
            }
        }
    }

    private static string Unguarded(string field) => field is ['\'', ..] && SafeCsvWriter.NeedsGuard(field) ? field[1..] : field;

    /// <summary>A row with cells to spare, or too few, has its figures under the wrong headings.</summary>
    private static bool IsRectangular(Sheet sheet, string separator, InputLog log)
    {
        var heading = sheet.Rows.Take(LinkTableReader.RowsSearched).MaxBy(LinkTableReader.KnownHeadings)!;
        var lastSending = Array.FindLastIndex(heading.Cells, cell =>
            TableHeading.Parse(cell as string)?.Column.Field is { } field && (field == LinkField.Frequency || field == LinkField.Power)
        );
        SheetRow[] rows = [.. sheet.Rows.Where(row => row.Number > heading.Number)];

        // Some programs end every row but the heading with a separator.
        var spare = rows.All(row => row.Width > heading.Width && row.Cells.Length <= heading.Width) ? 1 : 0;
        var problemsBefore = log.ProblemCount;
        foreach (var row in rows)
        {
            var swallowsRows = row.Cells.Any(cell =>
                cell is string field
                && field.AsSpan().ContainsAny('\r', '\n')
                && field.AsSpan().Count(separator) >= heading.Cells.Length / 2
                && (row.Width != heading.Width + spare || HoldsALink(field, separator))
            );
            var cause =
                swallowsRows ? "a quotation mark is opened and not closed"
                : row.Width > heading.Width + spare
                    ? $"it has {row.Width} cells, and the headings only {heading.Width}; quote any cell that holds the separator, such as a decimal comma"
                : row.Width <= lastSending ? $"it has only {row.Width} cells, and the headings {heading.Width}"
                : null;
            if (cause is not null)
            {
                log.Refuse(new($"{row.Number}:{row.Number}", $"{sheet.FileName}, row {row.Number}"), cause);
            }
        }

        return log.ProblemCount == problemsBefore;
    }

    /// <summary>Tells swallowed rows from a long note. How the cell ends does not, since a later mark for inches can close it neatly.</summary>
    private static bool HoldsALink(string field, string separator)
    {
        var numbers = 0;
        var hasPolarization = false;
        foreach (var range in field.AsSpan().SplitAny(separator[0], '\r', '\n'))
        {
            var piece = field[range].Trim(' ', '"');
            numbers += piece is not "" && CellNumbers.Read(piece).Problem is null ? 1 : 0;
            hasPolarization |= Headings.Key(piece) is "h" or "v" or "horizontal" or "vertical";
            if (hasPolarization && numbers >= MinNumbersInALink)
            {
                return true;
            }
        }

        return false;
    }
}
