using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Aiem.Input.Problems;

namespace Aiem.Input.Files;

/// <summary>Decides how bytes are text.</summary>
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

        RefuseDamagedUtf8(bytes);
        log.Warn(file.Spot, "it is not UTF-8, so it was read as Windows-1252");
        return Encoding.Convert(Windows1252, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);
    }

    /// <summary>The file as a stream in which ASCII is itself, for a reader that decodes its fields one by one.</summary>
    public static Stream OpenAsBytes(InputFile file) =>
        Marked(file.Start(4)) is { } marked and not UTF8Encoding
            ? Encoding.CreateTranscodingStream(file.Open(), marked, Encoding.UTF8)
            : file.Open();

    /// <summary>Enough of the text to tell a format by.</summary>
    public static string Preview(byte[] start) => (Marked(start) ?? Encoding.UTF8).GetString(start).TrimStart('\uFEFF');

    /// <summary>The encoding that a byte-order mark gives away, or the zero bytes of UTF-16 without one.</summary>
    public static Encoding? Marked(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>Windows-1252 text almost never holds valid UTF-8 sequences. A file with many is UTF-8 with a fault, and would be garbled.</summary>
    private static void RefuseDamagedUtf8(ReadOnlySpan<byte> bytes)
    {
        var valid = 0;
        var invalid = 0;
        var firstInvalid = -1;
        var at = 0;
        while (bytes[at..].IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var skipped)
        {
            at += skipped;
            var isValid = Rune.DecodeFromUtf8(bytes[at..], out _, out var length) is OperationStatus.Done;
            (valid, invalid, firstInvalid) = isValid
                ? (valid + 1, invalid, firstInvalid)
                : (valid, invalid + 1, invalid == 0 ? at : firstInvalid);
            at += length;
        }

        if (valid >= invalid)
        {
            throw new UnreadableFileException(
                $"it is UTF-8, but line {bytes[..firstInvalid].Count((byte)'\n') + 1} has a byte that is not; save it again as UTF-8"
            );
        }
    }
}
