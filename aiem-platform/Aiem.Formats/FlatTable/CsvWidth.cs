using Aiem.Input.Files;

namespace Aiem.Formats.FlatTable;

/// <summary>Refuses a row of too many cells before the parser sees it, since that takes some 50 bytes for each, however empty.</summary>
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
                place = letter is '"' ? Place.AfterQuote : place;
            }
            else if (letter is '\r' or '\n')
            {
                place = Place.CellStart;
                row = (previous, letter) is ('\r', '\n') ? row : row + 1;
                cells = 1;
            }
            else if (letter == separator)
            {
                place =
                    ++cells <= InputLimits.Columns
                        ? Place.CellStart
                        : throw new UnreadableFileException($"row {row} has more than the limit of {InputLimits.Columns:N0} cells");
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
