using System.IO.Compression;

namespace Aiem.Input.Files;

/// <summary>Input beyond these is refused before it can use up the machine. They are stated in docs/files.md.</summary>
public static class InputLimits
{
    public const long FileBytes = 1L << 30;
    public const long UnzippedWorkbookBytes = 2L << 30;
    public const int Rows = 2_000_000;
    public const int Columns = 16_384;
    public const long Cells = 100_000_000;
    public const int JsonDepth = 32;
    public const int ZipEntries = 10_000;
    public const long UlsBytes = 8L << 30;
    public const int UlsRows = 20_000_000;
    public const int UlsRowBytes = 1 << 16;
    public const long PatternFileBytes = 1 << 24;
    public const int PatternPoints = 100_000;
    public const long PatternLibraryBytes = 2L << 30;

    // A real workbook shrinks to no less than a fiftieth. One that shrinks far more is nearly all padding, made to fill the memory.
    private const int MaxWorkbookCompression = 200;
    private const long SmallPartBytes = 1 << 24;

    public static void CheckFileSize(long bytes)
    {
        if (bytes > FileBytes)
        {
            throw new UnreadableFileException($"it is larger than the limit of {FileBytes >> 30} GiB");
        }
    }

    public static void CheckUnzippedSize(double bytes, long maxBytes)
    {
        if (bytes > maxBytes || bytes < 0)
        {
            throw new UnreadableFileException($"unzipped, it is larger than the limit of {maxBytes >> 30} GiB");
        }
    }

    public static void CheckTableSize(long rows, long cells)
    {
        if (rows > Rows)
        {
            throw new UnreadableFileException($"it has more than the limit of {Rows:N0} rows");
        }

        if (cells > Cells)
        {
            throw new UnreadableFileException($"it has more than the limit of {Cells:N0} cells");
        }
    }

    public static void CheckPatternFileSize(long bytes)
    {
        if (bytes > PatternFileBytes)
        {
            throw new UnreadableFileException($"it is larger than the limit of {PatternFileBytes >> 20} MiB for a pattern");
        }
    }

    public static void CheckWorkbookParts(ZipArchive zip)
    {
        CheckUnzippedSize(zip.Entries.Sum(part => (double)part.Length), UnzippedWorkbookBytes);
        if (zip.Entries.Any(part => part.Length > Math.Max(SmallPartBytes, MaxWorkbookCompression * part.CompressedLength)))
        {
            throw new UnreadableFileException($"unzipped, a part of it grows more than the limit of {MaxWorkbookCompression} times");
        }
    }
}
