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

    private readonly int usualFields = table switch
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

    // The FCC writes bars. A table that has been through a spreadsheet has its separator, and its quotation marks.
    private byte separator = (byte)'|';

    /// <returns>Null, or why the row cannot be used.</returns>
    public delegate string? RowAction(long licence, UlsRow row);

    /// <summary>The FCC adds a field now and then, but half as many again are another row's.</summary>
    private int FieldsOfTwoRows => usualFields * 3 / 2;

    public static void Read(InputFile file, string table, InputLog log, RowAction read)
    {
        try
        {
            new UlsRowReader(file, table, log, read).ReadAll();
        }
        catch (UnreadableFileException error)
        {
            log.Refuse(file.Spot, error.Message);
        }
    }

    private void ReadAll()
    {
        using var stream = TextEncodings.OpenAsBytes(file);
        var buffer = new byte[2 * InputLimits.UlsRowBytes];
        var kept = 0;
        var total = 0L;
        while (stream.Read(buffer.AsSpan(kept)) is > 0 and var length)
        {
            InputLimits.CheckUnzippedSize(total += length, InputLimits.UlsBytes);
            var rest = buffer.AsSpan(0, kept + length);
            while (rest.IndexOfAny("\r\n"u8) is >= 0 and var end && (rest[end] == '\n' || end + 1 < rest.Length))
            {
                Take(rest[..end]);
                rest = rest[(end + (rest[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
            }

            kept = rest.Length <= InputLimits.UlsRowBytes ? rest.Length : throw TooLong(line + 1);
            rest.CopyTo(buffer);
        }

        Take(buffer.AsSpan(0, kept));
        FinishRow();
        if (!hasRows && rowLine < 0)
        {
            throw new UnreadableFileException($"no line begins with {table}|, so it is not that ULS table");
        }
    }

    /// <summary>The FCC does not escape a line break in free text, so a line that does not begin a row goes on with the one before.</summary>
    private void Take(ReadOnlySpan<byte> text)
    {
        if (++line > InputLimits.UlsRows)
        {
            throw new UnreadableFileException($"it has more than the limit of {InputLimits.UlsRows:N0} lines");
        }

        text = text.StartsWith(Encoding.UTF8.Preamble) ? text[3..] : text;
        if (!hasRows && text.IndexOfAny("|;,\t"u8) is >= 0 and var guess)
        {
            separator = text[guess];
        }

        if (text.IndexOfAnyExcept(Blank) < 0 && (rowLength == 0 || !text.Contains(separator)))
        {
            return;
        }

        if (text.IndexOf(separator) is >= 0 and var first && Ascii.EqualsIgnoreCase(text[..first].Trim(" \t\""u8), tag))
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
            rowLine = -1;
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

    /// <summary>Tells a row whose tag is damaged from a heading, which has no licence's id, and from the rest of a broken row, which fits into it.</summary>
    private bool IsRowWithoutTag(ReadOnlySpan<byte> text)
    {
        var separators = text.Count(separator);
        if (separators < usualFields / 2 || text.IndexOfAnyExcept(Blank) < 0)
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
        var count = 0;
        var quoted = false;
        for (var at = 0; at < text.Length && count < MaxFields - 1; at++)
        {
            ends[count] = at;
            quoted ^= text[at] == '"' && separator != '|';
            count += text[at] == separator && !quoted ? 1 : 0;
        }

        ends[count++] = text.Length;
        var fields = new UlsRow(text, ends[..count]);
        var cause =
            count > FieldsOfTwoRows && text[ends[FieldsOfTwoRows - 1]..].ContainsAnyExcept(Blank)
                ? $"it has far more than the {usualFields} fields of a row, so rows have run together"
            : fields.Licence is { } licence ? read(licence, fields)
            : "its second field is not a licence's id";
        if (cause is not null)
        {
            log.Refuse(new($"{table}:{rowLine}", $"{file.Name}, line {rowLine}"), cause);
        }
    }

    private static UnreadableFileException TooLong(long line) =>
        new($"the row at line {line} is longer than the limit of {InputLimits.UlsRowBytes:N0} bytes");
}
