using System.Text;
using System.Text.Unicode;

namespace Aiem.Formats.Input;

/// <summary>The one place that decides how bytes are text.</summary>
public static class TextEncodings
{
    static TextEncodings()
    {
        // ExcelDataReader needs the code pages too.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Windows1252 = Encoding.GetEncoding(1252);
    }

    public static Encoding Windows1252 { get; }

    /// <summary>The file's text as UTF-8, with no byte-order mark.</summary>
    public static ArraySegment<byte> ReadUtf8(InputFile file, InputLog log)
    {
        var bytes = file.ReadAll();
        if (Marked(bytes) is { } marked)
        {
            bytes = bytes.AsSpan().StartsWith(marked.Preamble) ? bytes[marked.Preamble.Length..] : bytes;
            if (marked is not UTF8Encoding)
            {
                return Encoding.Convert(marked, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);
            }
        }

        if (Utf8.IsValid(bytes))
        {
            return bytes;
        }

        log.Warn(file.Spot, "it is not UTF-8, so it was read as Windows-1252");
        return Encoding.Convert(Windows1252, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);
    }

    /// <summary>Enough of the text to tell a format by.</summary>
    public static string Preview(byte[] start) => (Marked(start) ?? Encoding.UTF8).GetString(start).TrimStart('\uFEFF');

    /// <summary>The encoding that a byte-order mark gives away, or the zero bytes of UTF-16 without one.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };
}
