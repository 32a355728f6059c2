using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Aiem.Input.Problems;

namespace Aiem.Input.Files;

/// <summary>Detects the encoding of a text file.</summary>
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
        if (Detect(bytes) is { } encoding)
        {
            if (bytes.AsSpan().StartsWith(encoding.Preamble))
            {
                bytes = bytes[encoding.Preamble.Length..];
            }

            if (encoding is not UTF8Encoding)
            {
                return Encoding.Convert(encoding, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);
            }
        }

        if (Utf8.IsValid(bytes))
        {
            return bytes;
        }

        RefuseDamagedUtf8(bytes);
        log.Warn(file.Location, "it is not UTF-8, so it was read as Windows-1252");
        return Encoding.Convert(Windows1252, Encoding.UTF8, bytes.Array!, bytes.Offset, bytes.Count);
    }

    /// <summary>Converts UTF-16 and UTF-32 to UTF-8 and leaves any other bytes alone, for a reader that decodes its fields one by one.</summary>
    public static Stream OpenAsciiCompatible(InputFile file)
    {
        var encoding = Detect(file.ReadStart(4));
        if (encoding is null or UTF8Encoding)
        {
            return file.Open();
        }

        return Encoding.CreateTranscodingStream(file.Open(), encoding, Encoding.UTF8);
    }

    /// <summary>Decodes a file's first bytes well enough to tell its format by.</summary>
    public static string Preview(byte[] start) => (Detect(start) ?? Encoding.UTF8).GetString(start).TrimStart('\uFEFF');

    /// <summary>The encoding that a byte-order mark shows, or that the zero bytes of UTF-16 show without one.</summary>
    private static Encoding? Detect(ReadOnlySpan<byte> start) =>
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
        while (true)
        {
            var asciiLength = bytes[at..].IndexOfAnyExceptInRange((byte)0, (byte)127);
            if (asciiLength < 0)
            {
                break;
            }

            at += asciiLength;
            if (Rune.DecodeFromUtf8(bytes[at..], out _, out var length) is OperationStatus.Done)
            {
                valid++;
            }
            else
            {
                if (invalid == 0)
                {
                    firstInvalid = at;
                }

                invalid++;
            }

            at += length;
        }

        if (valid >= invalid)
        {
            var line = bytes[..firstInvalid].Count((byte)'\n') + 1;
            throw new UnreadableFileException($"it is UTF-8, but line {line} has a byte that is not; save it again as UTF-8");
        }
    }
}
