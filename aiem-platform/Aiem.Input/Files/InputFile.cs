using System.IO.Compression;
using Aiem.Input.Problems;

namespace Aiem.Input.Files;

/// <summary>A file to read, from disk or from a request.</summary>
public sealed class InputFile(string name, Func<Stream> open)
{
    /// <summary>Stands in for the name of a request's body.</summary>
    public const string BodyName = "body";

    public InputFile(string name, ArraySegment<byte> content)
        : this(name, () => new MemoryStream(content.Array!, content.Offset, content.Count, writable: false)) { }

    public string Name => name;

    public InputLocation Location => new("file", name);

    /// <summary>A file on disk. A pipe, which can be read only once, is held in memory.</summary>
    public static InputFile At(string path)
    {
        InputFile? buffered = null;
        return new(path, OpenPath);

        Stream OpenPath()
        {
            if (buffered is null)
            {
                var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                if (stream.CanSeek)
                {
                    return stream;
                }

                buffered = new(path, ReadPipe(stream));
            }

            return buffered.Open();
        }
    }

    public Stream Open() => open();

    /// <summary>The first bytes, by which the format is told.</summary>
    public byte[] ReadStart(int length)
    {
        using var stream = Open();
        var start = new byte[length];
        var count = stream.ReadAtLeast(start, length, throwOnEndOfStream: false);
        return start[..count];
    }

    public ArraySegment<byte> ReadAll()
    {
        using var stream = Open();
        InputLimits.CheckFileSize(stream.Length);
        var content = new byte[stream.Length];
        stream.ReadExactly(content);
        return content;
    }

    /// <summary>Opens the file as a zip archive whose unpacked size is within the limit.</summary>
    public ZipArchive OpenZip(long maxUnzippedBytes)
    {
        var stream = Open();
        try
        {
            InputLimits.CheckFileSize(stream.Length);
            var zip = new ZipArchive(stream, ZipArchiveMode.Read);
            if (zip.Entries.Count > InputLimits.ZipEntries)
            {
                throw new UnreadableFileException($"it holds more than the limit of {InputLimits.ZipEntries:N0} files");
            }

            // The framework stops reading an entry at its declared length, so the declared lengths can be trusted.
            InputLimits.CheckUnzippedSize(zip.Entries.Sum(entry => (double)entry.Length), maxUnzippedBytes);
            return zip;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    private static byte[] ReadPipe(Stream pipe)
    {
        using (pipe)
        {
            using var content = new MemoryStream();
            var chunk = new byte[1 << 16];
            var length = pipe.Read(chunk);
            while (length > 0)
            {
                InputLimits.CheckFileSize(content.Length + length);
                content.Write(chunk, 0, length);
                length = pipe.Read(chunk);
            }

            return content.ToArray();
        }
    }
}
