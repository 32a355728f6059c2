using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Aiem.Terrain.Rasters;
using Aiem.Terrain.Sources;

namespace Aiem.Terrain.Srtm;

/// <summary>SRTM tiles: big-endian metres with no header, so the name gives the place and the size the spacing.</summary>
internal static partial class HgtTiles
{
    private static readonly int[] Sides = [1201, 3601];

    public static Raster Plain(SourceFile file, BlockCache cache) =>
        Describe(file.Name, file, file.Length, cache, side => ReadAll(file.Open(), side));

    public static Raster Gzipped(SourceFile file, BlockCache cache)
    {
        // The last four bytes hold the unpacked size, unless the file was cut.
        using var packed = file.Open();
        var size = new byte[4];
        packed.Position = Math.Max(0, packed.Length - size.Length);
        packed.ReadAtLeast(size, size.Length, throwOnEndOfStream: false);
        var bytes = BinaryPrimitives.ReadUInt32LittleEndian(size);
        return Describe(file.Name, file, bytes, cache, side => ReadAll(new GZipStream(file.Open(), CompressionMode.Decompress), side));
    }

    public static Raster Zipped(SourceFile file, ZipArchiveEntry entry, BlockCache cache)
    {
        var name = entry.FullName;
        var checksum = entry.Crc32;
        return Describe($"{name} in {file.Name}", file, entry.Length, cache, ReadEntry, tileName: entry.Name);

        short[] ReadEntry(int side)
        {
            using var zip = new ZipArchive(file.Open());
            var samples = ReadAll(zip.GetEntry(name)!.Open(), side);

            // The framework does not check it, and a flipped bit would pass for a hill.
            if (System.IO.Hashing.Crc32.HashToUInt32(MemoryMarshal.AsBytes(samples.AsSpan())) != checksum)
            {
                throw new InvalidDataException();
            }

            return samples;
        }
    }

    /// <summary>The square that a name such as N37W122.hgt stands for.</summary>
    public static Grid? SquareOf(string name, int side)
    {
        var match = TileName().Match(Path.GetFileName(name));
        if (!match.Success)
        {
            return null;
        }

        var south = Signed(match.Groups[1], match.Groups[2]);
        var west = Signed(match.Groups[3], match.Groups[4]);
        if (south is < -90 or >= 90 || west is < -180 or >= 180)
        {
            return null;
        }

        var stepDeg = 1.0 / (side - 1);
        return new(side, side, west, south + 1, stepDeg, stepDeg, Rim: 0);
    }

    private static int Signed(Group hemisphere, Group degrees) =>
        (hemisphere.Value is "S" or "s" or "W" or "w" ? -1 : 1) * int.Parse(degrees.Value);

    /// <param name="readSamples">Given the number of samples along a side, reads them all, in the file's byte order.</param>
    private static Raster Describe(
        string name,
        SourceFile file,
        long bytes,
        BlockCache cache,
        Func<int, short[]> readSamples,
        string? tileName = null
    )
    {
        var side = Array.Find(Sides, side => 2L * side * side == bytes);
        var grid = SquareOf(tileName ?? name, Math.Max(side, Sides[0]))
            ?? throw new BadTileException("is misnamed: a tile's name gives its south-west corner, as in N37W122.hgt");
        return new(name, file, grid, cache, (_, _, _, _) => Read())
        {
            Problem =
                side > 0 ? null : $"is truncated or no SRTM tile: it has {bytes:N0} bytes, where 3″ have 2,884,802 and 1″ has 25,934,402",
        };

        Block Read()
        {
            try
            {
                var metres = readSamples(side);
                if (BitConverter.IsLittleEndian)
                {
                    BinaryPrimitives.ReverseEndianness(metres, metres);
                }

                return new(side, metres, null);
            }
            catch (Exception error) when (error is InvalidDataException or EndOfStreamException)
            {
                throw new BadTileException("is damaged, and cannot be unpacked", error);
            }
        }
    }

    private static short[] ReadAll(Stream content, int side)
    {
        using (content)
        {
            var metres = new short[side * side];
            content.ReadExactly(MemoryMarshal.AsBytes(metres.AsSpan()));

            // Reading to the end makes gzip verify its checksum.
            if (content.ReadByte() >= 0)
            {
                throw new InvalidDataException();
            }

            return metres;
        }
    }

    [GeneratedRegex(@"^([NS])([0-9]{2})([EW])([0-9]{3})\.(?:[A-Z0-9_]+\.)?(?:hgt|hgt\.gz|hgt\.zip|zip)$", RegexOptions.IgnoreCase)]
    private static partial Regex TileName();
}
