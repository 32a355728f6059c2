using System.Numerics;
using Aiem.Terrain.Sources;
using BitMiracle.LibTiff.Classic;

namespace Aiem.Terrain.GeoTiffs;

/// <summary>The library makes room for all the values and tiles that a file claims to have, which in a damaged one can be gigabytes.</summary>
internal static class TiffDirectory
{
    private const int BigTiffVersion = 43;

    /// <summary>Refuses a first directory that claims more of either than the file has bytes.</summary>
    public static void Check(Stream content)
    {
        var isBigEndian = content.ReadByte() == 'M';
        var wordBytes = NumberAt(2, 2) == BigTiffVersion ? 8 : 4;
        var start = NumberAt(wordBytes, wordBytes);
        var countBytes = wordBytes == 8 ? 8 : 2;
        var entryBytes = 4 + 2 * wordBytes;
        var entries = NumberAt(start, countBytes);
        var maxValues = 0.0;
        var values = new Dictionary<TiffTag, double>();
        for (var index = 0L; index < entries; index++)
        {
            var entry = start + countBytes + index * entryBytes;
            var valueBytes = (TiffType)NumberAt(entry + 2, 2) switch
            {
                TiffType.BYTE or TiffType.SBYTE => 1,
                TiffType.SHORT or TiffType.SSHORT => 2,
                TiffType.LONG8 => wordBytes,
                _ => 4,
            };
            maxValues = Math.Max(maxValues, NumberAt(entry + 4, wordBytes));
            values.TryAdd((TiffTag)NumberAt(entry, 2), NumberAt(entry + 4 + wordBytes, valueBytes));
        }

        var chunkHeight = values.ContainsKey(TiffTag.TILELENGTH) ? TiffTag.TILELENGTH : TiffTag.ROWSPERSTRIP;
        var chunks = ChunksAlong(TiffTag.IMAGEWIDTH, TiffTag.TILEWIDTH) * ChunksAlong(TiffTag.IMAGELENGTH, chunkHeight);
        if (Math.Max(maxValues, chunks) > content.Length)
        {
            throw new BadTileException("is truncated, or a damaged TIFF");
        }

        content.Position = 0;

        double ChunksAlong(TiffTag imageSide, TiffTag chunkSide)
        {
            var size = values.GetValueOrDefault(chunkSide);
            return size > 0 ? Math.Ceiling(values.GetValueOrDefault(imageSide) / size) : 1;
        }

        // As doubles, the numbers of a damaged file cannot overflow.
        double NumberAt(double position, int length)
        {
            if (position + length > content.Length)
            {
                throw new BadTileException("is no TIFF, or is truncated");
            }

            Span<byte> bytes = stackalloc byte[length];
            content.Position = (long)position;
            content.ReadExactly(bytes);
            return (double)new BigInteger(bytes, isUnsigned: true, isBigEndian);
        }
    }
}
