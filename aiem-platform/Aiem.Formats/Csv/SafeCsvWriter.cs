using System.Buffers;
using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Aiem.Formats.Csv;

/// <summary>Writes UTF-8 CSV in which no text can be taken for a formula, while negative numbers stay numbers.</summary>
public sealed class SafeCsvWriter(Stream output) : IDisposable
{
    // A spreadsheet set to semicolons or tabs would start a new cell, and perhaps a formula, inside unquoted text.
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\t\"\r\n");

    private readonly CsvWriter csv = new(
        new StreamWriter(output, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true),
        new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            ShouldQuote = field => field.Field.AsSpan().ContainsAny(Separators),
        }
    );

    /// <summary>Whether the text gets a leading apostrophe. One that already has such a guard gets another, so that reading can undo it.</summary>
    public static bool NeedsGuard(ReadOnlySpan<char> text) => text.TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];

    public void Row(params IEnumerable<object?> cells)
    {
        foreach (var cell in cells)
        {
            var field = cell switch
            {
                string text => NeedsGuard(text) ? "'" + text : text,
                bool flag => flag ? "true" : "false",
                _ => Convert.ToString(cell, CultureInfo.InvariantCulture),
            };
            csv.WriteField(field);
        }

        csv.NextRecord();
    }

    public void Dispose() => csv.Dispose();
}
