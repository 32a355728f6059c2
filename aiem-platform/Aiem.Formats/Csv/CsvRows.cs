using System.Globalization;
using System.Text;
using Aiem.Formats.Cells;
using Aiem.Input.Files;
using CsvHelper;
using CsvHelper.Configuration;

namespace Aiem.Formats.Csv;

/// <summary>Splits UTF-8 text into rows of cells.</summary>
internal static class CsvRows
{
    public static readonly string[] Separators = [",", ";", "\t", "|"];

    /// <summary>Parses only as far as the rows are enumerated, and leaves out blank ones.</summary>
    public static IEnumerable<SheetRow> Read(ArraySegment<byte> text, string separator)
    {
        var bytes = new MemoryStream(text.Array!, text.Offset, text.Count, writable: false);
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            // A quotation mark inside a field, as in 34°51'25"S, is just a character.
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
        };
        using var parser = new CsvParser(new StreamReader(bytes, Encoding.UTF8, detectEncodingFromByteOrderMarks: false), configuration);
        var cells = 0L;
        while (parser.Read())
        {
            cells += parser.Count;
            InputLimits.CheckTableSize(parser.Row, cells);
            if (SheetRow.From(parser.Row, parser.Count, column => Unguarded(parser[column])) is { } row)
            {
                yield return row;
            }
        }
    }

    /// <summary>Removes the apostrophe that <see cref="SafeCsvWriter"/> puts before text that looks like a formula.</summary>
    private static string Unguarded(string field) => field.StartsWith('\'') && SafeCsvWriter.NeedsGuard(field) ? field[1..] : field;
}
