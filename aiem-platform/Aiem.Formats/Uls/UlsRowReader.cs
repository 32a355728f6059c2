using System.Buffers;
using System.Globalization;
using System.Text;
using Aiem.Input.Files;
using Aiem.Input.Problems;

namespace Aiem.Formats.Uls;

/// <summary>Streams a table row by row, in a buffer of fixed size, so that the whole FCC database needs no more memory than what is kept of it.</summary>
internal sealed class UlsRowReader(InputFile file, string table, InputLog log, UlsRowReader.RowAction read)
{
    private const int MaxFields = 128;

    private static readonly SearchValues<byte> Blank = SearchValues.Create(" \t\r|;,\u001A"u8);

    private readonly int expectedFields = table switch
    {
        "HD" => 50,
        "EN" => 27,
        "PA" => 22,
        "LO" => 51,
        "AN" => 36,
        "FR" => 29,
        "EM" => 16,
        "SG" => 15,
        _ => throw new ArgumentOutOfRangeException(nameof(table)),
    };

    private readonly byte[] tag = Encoding.ASCII.GetBytes(table);
    private readonly byte[] row = new byte[InputLimits.UlsRowBytes];
    private int rowLength;
    private long rowLine;
    private long line;
    private bool hasRows;
    private bool hasTitle;

    // The FCC writes bars. A table that has been through a spreadsheet has its separator, and its quotation marks.
    private byte separator = (byte)'|';

    /// <returns>Null, or why the row cannot be used.</returns>
    public delegate string? RowAction(long licence, UlsRow row);

    /// <summary>The FCC adds a field now and then, but a row with half as many fields again is two rows that have run together.</summary>
    private int FieldsOfTwoRows => expectedFields * 3 / 2;

    public static void Read(InputFile file, string table, InputLog log, RowAction read)
    {
        try
        {
            new UlsRowReader(file, table, log, read).ReadAll();
        }
        catch (UnreadableFileException error)
        {
            log.Refuse(file.Location, error.Message);
        }
    }

    private void ReadAll()
    {
        using var stream = TextEncodings.OpenAsciiCompatible(file);
        var buffer = new byte[2 * InputLimits.UlsRowBytes];
        var kept = 0;
        var total = 0L;
        var length = stream.Read(buffer);
        while (length > 0)
        {
            total += length;
            InputLimits.CheckUnzippedSize(total, InputLimits.UlsBytes);
            var rest = TakeWholeLines(buffer.AsSpan(0, kept + length));
            if (rest.Length > InputLimits.UlsRowBytes)
            {
                throw TooLong(line + 1);
            }

            rest.CopyTo(buffer);
            kept = rest.Length;
            length = stream.Read(buffer.AsSpan(kept));
        }

        TakeLine(buffer.AsSpan(0, kept));
        FinishRow();
        if (!hasRows && hasTitle)
        {
            throw new UnreadableFileException($"no line begins with {table}|, so it is not that ULS table");
        }
    }

    /// <returns>What follows the last whole line.</returns>
    private ReadOnlySpan<byte> TakeWholeLines(ReadOnlySpan<byte> text)
    {
        while (true)
        {
            // A CR at the very end may be the first half of a CR LF.
            var end = text.IndexOfAny("\r\n"u8);
            if (end < 0 || (text[end] == '\r' && end + 1 == text.Length))
            {
                return text;
            }

            TakeLine(text[..end]);
            var breakLength = text[end..].StartsWith("\r\n"u8) ? 2 : 1;
            text = text[(end + breakLength)..];
        }
    }

    /// <summary>The FCC does not escape a line break in free text, so a line that does not begin a row goes on with the one before.</summary>
    private void TakeLine(ReadOnlySpan<byte> text)
    {
        line++;
        if (line > InputLimits.UlsRows)
        {
            throw new UnreadableFileException($"it has more than the limit of {InputLimits.UlsRows:N0} lines");
        }

        if (text.StartsWith(Encoding.UTF8.Preamble))
        {
            text = text[Encoding.UTF8.Preamble.Length..];
        }

        if (!hasRows)
        {
            GuessSeparator(text);
        }

        if (text.IndexOfAnyExcept(Blank) < 0 && (rowLength == 0 || !text.Contains(separator)))
        {
            return;
        }

        if (StartsWithTag(text))
        {
            FinishRow();
            rowLine = line;
            hasRows = true;
        }
        else if (IsRowWithoutTag(text))
        {
            throw new UnreadableFileException($"line {line} has the fields of a row, but does not begin with {table}|");
        }
        else if (!hasRows)
        {
            // A title or a heading that somebody put above the rows.
            hasTitle = true;
            return;
        }

        if (rowLength + text.Length >= row.Length)
        {
            throw TooLong(rowLine);
        }

        text.CopyTo(row.AsSpan(rowLength));
        rowLength += text.Length;
        row[rowLength++] = (byte)' ';
    }

    private void GuessSeparator(ReadOnlySpan<byte> text)
    {
        var at = text.IndexOfAny("|;,\t"u8);
        if (at >= 0)
        {
            separator = text[at];
        }
    }

    private bool StartsWithTag(ReadOnlySpan<byte> text)
    {
        var end = text.IndexOf(separator);
        return end >= 0 && Ascii.EqualsIgnoreCase(text[..end].Trim(" \t\""u8), tag);
    }

    /// <summary>Tells a row whose tag is damaged from a heading, which has no licence's id, and from the rest of a broken row, which fits into it.</summary>
    private bool IsRowWithoutTag(ReadOnlySpan<byte> text)
    {
        var separators = text.Count(separator);
        if (separators < expectedFields / 2 || text.IndexOfAnyExcept(Blank) < 0)
        {
            return false;
        }

        if (hasRows)
        {
            return row.AsSpan(0, rowLength).Count(separator) + separators >= FieldsOfTwoRows;
        }

        // A heading that numbers the fields has 2 where a row has its licence.
        var fromSecond = text[(text.IndexOf(separator) + 1)..];
        return long.TryParse(fromSecond[..fromSecond.IndexOf(separator)], CultureInfo.InvariantCulture, out var licence) && licence != 2;
    }

    private void FinishRow()
    {
        var text = row.AsSpan(0, rowLength);
        rowLength = 0;
        if (text.IsEmpty)
        {
            return;
        }

        Span<int> ends = stackalloc int[MaxFields];
        var count = FindFieldEnds(text, ends);
        if (ReadRow(text, ends[..count]) is { } cause)
        {
            log.Refuse(new($"{table}:{rowLine}", $"{file.Name}, line {rowLine}"), cause);
        }
    }

    /// <returns>How many fields there are. The last that fits in <paramref name="ends"/> takes all the rest.</returns>
    private int FindFieldEnds(ReadOnlySpan<byte> text, Span<int> ends)
    {
        var mayQuote = separator != '|';
        var quoted = false;
        var count = 0;
        for (var at = 0; at < text.Length && count < ends.Length - 1; at++)
        {
            if (text[at] == separator && !quoted)
            {
                ends[count] = at;
                count++;
            }
            else if (mayQuote && text[at] == '"')
            {
                quoted = !quoted;
            }
        }

        ends[count] = text.Length;
        return count + 1;
    }

    /// <returns>Null, or why the row cannot be used.</returns>
    private string? ReadRow(ReadOnlySpan<byte> text, ReadOnlySpan<int> ends)
    {
        if (ends.Length > FieldsOfTwoRows && text[ends[FieldsOfTwoRows - 1]..].ContainsAnyExcept(Blank))
        {
            return $"it has far more than the {expectedFields} fields of a row, so rows have run together";
        }

        var fields = new UlsRow(text, ends);
        if (fields.Licence is not { } licence)
        {
            return "its second field is not a licence's id";
        }

        return read(licence, fields);
    }

    private static UnreadableFileException TooLong(long line) =>
        new($"the row at line {line} is longer than the limit of {InputLimits.UlsRowBytes:N0} bytes");
}
