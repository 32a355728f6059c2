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
    public string? Text(int field)
    {
        var bytes = Field(field);
        if (bytes.IsEmpty)
        {
            return null;
        }

        var encoding = Utf8.IsValid(bytes) ? Encoding.UTF8 : TextEncodings.Windows1252;
        var text = PlainText.OneLine(encoding.GetString(bytes)).Trim();
        return text.Length > 0 ? text : null;
    }

    public int? Whole(int field)
    {
        var number = Number(field);
        return number is >= 0 and <= int.MaxValue && double.IsInteger(number.Value) ? (int)number.Value : null;
    }

    public double? Number(int field)
    {
        var bytes = Field(field);
        bool parsed;
        double number;
        if (bytes.Contains((byte)','))
        {
            parsed = double.TryParse(Text(field)!.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out number);
        }
        else
        {
            parsed = double.TryParse(bytes, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
        }

        return parsed && double.IsFinite(number) ? number + 0.0 : null;
    }

    private ReadOnlySpan<byte> Field(int field)
    {
        if (field > ends.Length)
        {
            return [];
        }

        var start = field == 1 ? 0 : ends[field - 2] + 1;
        return line[start..ends[field - 1]].Trim(" \t\r\n\""u8);
    }
}
