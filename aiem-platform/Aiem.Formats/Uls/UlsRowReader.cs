using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Aiem.Formats.Input;

namespace Aiem.Formats.Uls;

/// <summary>A row of a ULS table. Its fields are numbered from 1, as the FCC numbers them, and an empty or absent one is unknown.</summary>
internal readonly ref struct UlsRow(ReadOnlySpan<byte> line, ReadOnlySpan<int> ends)
{
    private readonly ReadOnlySpan<byte> line = line;
    private readonly ReadOnlySpan<int> ends = ends;

    public int FieldCount => ends.Length;

    /// <summary>The licence's unique id, which joins all the tables.</summary>
    public long? Licence => Whole(2);

    public bool Is(int field, ReadOnlySpan<byte> text) => Ascii.EqualsIgnoreCase(Field(field), text);

    /// <summary>Each field is decoded by itself, since the FCC's files mix UTF-8 and Windows-1252.</summary>
    public string? Text(int field) =>
        Field(field) is { IsEmpty: false } bytes
        && PlainText.OneLine((Utf8.IsValid(bytes) ? Encoding.UTF8 : TextEncodings.Windows1252).GetString(bytes)).Trim()
            is { Length: > 0 } text
            ? text
            : null;

    public int? Whole(int field) =>
        Number(field) is { } number and >= 0 and <= int.MaxValue && double.IsInteger(number) ? (int)number : null;

    public double? Number(int field)
    {
        var bytes = Field(field);
        var parsed = bytes.Contains((byte)',')
            ? double.TryParse(Text(field)!.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            : double.TryParse(bytes, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
        return parsed && double.IsFinite(number) ? number + 0.0 : null;
    }

    private ReadOnlySpan<byte> Field(int field) =>
        field > ends.Length ? [] : line[(field == 1 ? 0 : ends[field - 2] + 1)..ends[field - 1]].Trim(" \t\r\n\""u8);
}

/// <summary>Streams a table row by row, in a buffer of fixed size, so that the whole FCC database needs no more memory than what is kept of it.</summary>
internal sealed class UlsRowReader(InputFile file, string table, InputLog log, UlsRowReader.RowAction read)
{
    private const int MostFields = 128;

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
        var (kept, total) = (0, 0L);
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
            (rowLine, hasRows) = (line, true);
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

        Span<int> ends = stackalloc int[MostFields];
        var (count, quoted) = (0, false);
        for (var at = 0; at < text.Length && count < MostFields - 1; at++)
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
