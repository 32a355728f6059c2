using Aiem.Input.Files;

namespace Aiem.Formats.Csv;

/// <summary>Refuses a row of too many cells before the parser sees it, since the parser takes some 50 bytes for each cell, even an empty one.</summary>
internal static class CsvWidth
{
    private enum Place
    {
        CellStart,
        Unquoted,
        Quoted,
        AfterQuote,
    }

    /// <summary>As in the parser, a quotation mark opens a quoted cell only at the cell's start.</summary>
    public static void Check(ReadOnlySpan<byte> text, char separator)
    {
        var place = Place.CellStart;
        var row = 1;
        var cells = 1;
        var previous = '\0';
        foreach (char letter in text)
        {
            if (place is Place.Quoted)
            {
                if (letter is '"')
                {
                    place = Place.AfterQuote;
                }
            }
            else if (letter is '\r' or '\n')
            {
                place = Place.CellStart;
                cells = 1;
                if (previous is not '\r' || letter is not '\n')
                {
                    row++;
                }
            }
            else if (letter == separator)
            {
                place = Place.CellStart;
                cells++;
                if (cells > InputLimits.Columns)
                {
                    throw new UnreadableFileException($"row {row} has more than the limit of {InputLimits.Columns:N0} cells");
                }
            }
            else
            {
                place = (place, letter) switch
                {
                    (Place.CellStart or Place.AfterQuote, '"') => Place.Quoted,
                    (Place.CellStart, ' ') => Place.CellStart,
                    _ => Place.Unquoted,
                };
            }

            previous = letter;
        }
    }
}
