using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Aiem.Terrain;

/// <summary>SRTM tiles: big-endian metres with no header, so the name gives the place and the size the spacing.</summary>
internal static partial class HgtTiles
{
    private static readonly int[] Sides = [1201, 3601];

    public static Raster Plain(SourceFile file, BlockCache cache) =>
        Describe(file.Name, file, file.Length, cache, read => read(file.Open()));

    public static Raster Gzipped(SourceFile file, BlockCache cache)
    {
        // The last four bytes hold the unpacked size, unless the file was cut.
        using var packed = file.Open();
        var size = new byte[4];
        packed.Position = Math.Max(0, packed.Length - size.Length);
        packed.ReadAtLeast(size, size.Length, throwOnEndOfStream: false);
        return Describe(file.Name, file, BinaryPrimitives.ReadUInt32LittleEndian(size), cache, read =>
            read(new GZipStream(file.Open(), CompressionMode.Decompress))
        );
    }

    public static Raster Zipped(SourceFile file, ZipArchiveEntry entry, BlockCache cache)
    {
        var name = entry.FullName;
        var checksum = entry.Crc32;
        return Describe($"{name} in {file.Name}", file, entry.Length, cache, tileName: entry.Name, open: read =>
        {
            using var zip = new ZipArchive(file.Open());
            var bytes = read(zip.GetEntry(name)!.Open());

            // The framework does not check it, and a flipped bit would pass for a hill.
            if (System.IO.Hashing.Crc32.HashToUInt32(MemoryMarshal.AsBytes(bytes.AsSpan())) != checksum)
            {
                throw new InvalidDataException();
            }

            return bytes;
        });
    }

    /// <summary>The square that a name such as N37W122.hgt stands for.</summary>
    public static Grid? SquareOf(string name, int side) =>
        TileName().Match(Path.GetFileName(name)) is { Success: true, Groups: var parts }
        && Signed(parts[1], parts[2]) is >= -90 and < 90 and var south
        && Signed(parts[3], parts[4]) is >= -180 and < 180 and var west
            ? new(side, side, west, south + 1, 1.0 / (side - 1), 1.0 / (side - 1), Rim: 0)
            : null;

    private static int Signed(Group hemisphere, Group degrees) =>
        (hemisphere.Value is "S" or "s" or "W" or "w" ? -1 : 1) * int.Parse(degrees.Value);

    /// <param name="open">Hands the tile's content to a reader, and returns what that read.</param>
    private static Raster Describe(
        string name,
        SourceFile file,
        long bytes,
        BlockCache cache,
        Func<Func<Stream, short[]>, short[]> open,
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
                var metres = open(content => ReadAll(content, side));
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

            // Reading to the end has gzip check its sum.
            if (content.ReadByte() < 0)
            {
                return metres;
            }

            throw new InvalidDataException();
        }
    }

    [GeneratedRegex(@"^([NS])([0-9]{2})([EW])([0-9]{3})\.(?:[A-Z0-9_]+\.)?(?:hgt|hgt\.gz|hgt\.zip|zip)$", RegexOptions.IgnoreCase)]
    private static partial Regex TileName();
}
