using System.Globalization;
using System.Text;
using System.Text.Unicode;
using Aiem.Input.Files;
using Aiem.Input.Text;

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
