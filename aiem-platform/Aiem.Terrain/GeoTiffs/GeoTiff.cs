using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Aiem.Terrain.Rasters;
using Aiem.Terrain.Sources;
using BitMiracle.LibTiff.Classic;

namespace Aiem.Terrain.GeoTiffs;

/// <summary>The first image of a GeoTIFF with one band of heights, in strips or tiles.</summary>
internal sealed partial class GeoTiff
{
    private const int MetadataTag = 42112;
    private const int NoDataTag = 42113;
    private const int MaxSide = 1_000_000;
    private const long MaxChunkBytes = 1 << 28;

    private readonly SourceFile file;
    private readonly (SampleFormat Format, int Bits) samples;
    private readonly (int Rows, int Columns) image;

    // A strip or a tile: what the library decodes at a time.
    private readonly (int Rows, int Columns) chunk;
    private readonly float? noData;
    private readonly double metresPerUnit;
    private readonly double offsetM;

    // The library would print its complaints to the console. Each also shows as a failed call.
    static GeoTiff() => Tiff.SetErrorHandler(new SilentErrorHandler());

    private GeoTiff(SourceFile file, Tiff tiff, GeoKeys keys)
    {
        this.file = file;
        samples = ((SampleFormat)Number(tiff, TiffTag.SAMPLEFORMAT), Number(tiff, TiffTag.BITSPERSAMPLE));
        image = (Number(tiff, TiffTag.IMAGELENGTH), Number(tiff, TiffTag.IMAGEWIDTH));
        chunk = ChunkSize(tiff);
        noData = double.TryParse(Text(tiff, NoDataTag), out var given) ? (float)given : null;
        metresPerUnit = keys.MetresPerUnit * (GdalItem(tiff, "scale") ?? 1);
        offsetM = keys.MetresPerUnit * (GdalItem(tiff, "offset") ?? 0);
        CheckSupported(tiff);
    }

    private long ChunkBytes => (long)chunk.Rows * chunk.Columns * samples.Bits / 8;

    public static Raster Describe(SourceFile file, BlockCache cache) => WithTiff(file, tiff => Describe(file, tiff, cache));

    private static Raster Describe(SourceFile file, Tiff tiff, BlockCache cache)
    {
        var keys = new GeoKeys(tiff);
        var reader = new GeoTiff(file, tiff, keys);
        var offsets = tiff.GetField(tiff.IsTiled() ? TiffTag.TILEOFFSETS : TiffTag.STRIPOFFSETS)[0].TolongArray();
        var grid = keys.GridOf(reader.image.Rows, reader.image.Columns);
        var isTruncated = offsets.Where((offset, index) => offset + tiff.RawTileSize(index) > file.Length).Any();
        return new(file.Name, file, grid, cache, reader.Read)
        {
            Problem = isTruncated ? "is truncated: its samples run past its end" : null,
        };
    }

    private static T WithTiff<T>(SourceFile file, Func<Tiff, T> use)
    {
        using var content = file.Open();
        try
        {
            TiffDirectory.Check(content);
            using var tiff = Tiff.ClientOpen(file.Name, "r", content, new TiffStream())
                ?? throw new BadTileException("is no TIFF, or is truncated");
            return use(tiff);
        }
        catch (Exception error) when (error is not (BadTileException or IOException))
        {
            // The library trusts what it reads, and fails in many ways on a damaged file.
            throw new BadTileException("is a damaged TIFF", error);
        }
    }

    private static int Number(Tiff tiff, TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? 0;

    private static string Text(Tiff tiff, int tag) => tiff.GetField((TiffTag)tag)?[^1].ToString()?.TrimEnd('\0') ?? "";

    /// <summary>A number from the XML metadata that GDAL writes.</summary>
    private static double? GdalItem(Tiff tiff, string role)
    {
        var item = MetadataItem().Matches(Text(tiff, MetadataTag)).FirstOrDefault(match => match.Groups[1].Value == role);
        return double.TryParse(item?.Groups[2].Value, out var value) ? value : null;
    }

    [GeneratedRegex("role=\"(scale|offset)\"[^>]*>([^<]+)<")]
    private static partial Regex MetadataItem();

    private (int Rows, int Columns) ChunkSize(Tiff tiff)
    {
        if (tiff.IsTiled())
        {
            return (Number(tiff, TiffTag.TILELENGTH), Number(tiff, TiffTag.TILEWIDTH));
        }

        var rowsPerStrip = Number(tiff, TiffTag.ROWSPERSTRIP);
        return (rowsPerStrip > 0 ? Math.Min(rowsPerStrip, image.Rows) : image.Rows, image.Columns);
    }

    private void CheckSupported(Tiff tiff)
    {
        if (Number(tiff, TiffTag.SAMPLESPERPIXEL) != 1)
        {
            throw new BadTileException("has several bands, so it is a picture and not heights");
        }

        var areIntegers = samples.Format is SampleFormat.INT or SampleFormat.UINT && samples.Bits is 16 or 32;
        var areFloats = samples.Format is SampleFormat.IEEEFP && samples.Bits is 32 or 64;
        if (!areIntegers && !areFloats)
        {
            throw new BadTileException($"has samples of {samples.Bits} bits, where heights have 16, 32 or 64");
        }

        var compression = Number(tiff, TiffTag.COMPRESSION);
        if (!tiff.IsCodecConfigured((Compression)compression))
        {
            throw new BadTileException($"has the compression {compression}, where none, LZW, Deflate and PackBits are read");
        }

        // Programs disagree on big-endian floating-point prediction, and the wrong reading would look like flat ground.
        if (tiff.IsBigEndian() && tiff.GetField(TiffTag.PREDICTOR)?[0].ToInt() == (int)Predictor.FLOATINGPOINT)
        {
            throw new BadTileException("is big-endian with the floating-point predictor; write it again with 'gdal_translate'");
        }

        var imageFits = image.Rows is > 1 and <= MaxSide && image.Columns is > 1 and <= MaxSide;
        var chunkFits = chunk.Rows > 0 && chunk.Columns > 0 && ChunkBytes <= MaxChunkBytes;
        if (!imageFits || !chunkFits)
        {
            throw new BadTileException("has a size, or strips, beyond the limits; write it again in tiles");
        }
    }

    private Block Read(int top, int left, int rows, int columns) =>
        WithTiff(file, tiff => ToBlock(ReadHeightsM(tiff, top, left, rows, columns), columns));

    private Block ToBlock(float[] heightsM, int columns)
    {
        var areWholeMetres = samples is (SampleFormat.INT, 16) && metresPerUnit == 1 && offsetM == 0;
        if (areWholeMetres)
        {
            return new(columns, Array.ConvertAll(heightsM, heightM => (short)heightM), null);
        }

        return new(columns, null, heightsM);
    }

    /// <summary>Decodes each chunk that overlaps the rectangle, and copies the overlap.</summary>
    private float[] ReadHeightsM(Tiff tiff, int top, int left, int rows, int columns)
    {
        const float Void = short.MinValue;
        var heightsM = new float[rows * columns];
        var bytes = new byte[ChunkBytes];
        for (var chunkTop = top - top % chunk.Rows; chunkTop < top + rows; chunkTop += chunk.Rows)
        {
            for (var chunkLeft = left - left % chunk.Columns; chunkLeft < left + columns; chunkLeft += chunk.Columns)
            {
                var isStored = Decode(tiff, chunkTop, chunkLeft, bytes);
                var endRow = Math.Min(chunkTop + chunk.Rows, top + rows);
                var firstColumn = Math.Max(chunkLeft, left);
                var endColumn = Math.Min(chunkLeft + chunk.Columns, left + columns);
                for (var row = Math.Max(chunkTop, top); row < endRow; row++)
                {
                    for (var column = firstColumn; column < endColumn; column++)
                    {
                        var sample = isStored ? SampleAt(bytes, (row - chunkTop) * chunk.Columns + column - chunkLeft) : float.NaN;
                        var isVoid = sample == noData || float.IsNaN(sample);
                        heightsM[(row - top) * columns + column - left] = isVoid ? Void : (float)(sample * metresPerUnit + offsetM);
                    }
                }
            }
        }

        return heightsM;
    }

    /// <returns>False for a chunk that a sparse file leaves out.</returns>
    private bool Decode(Tiff tiff, int row, int column, byte[] bytes)
    {
        var index = tiff.IsTiled() ? tiff.ComputeTile(column, row, 0, 0) : tiff.ComputeStrip(row, 0);
        if (tiff.RawTileSize(index) <= 0)
        {
            return false;
        }

        var needed = (long)Math.Min(chunk.Rows, image.Rows - row) * chunk.Columns * samples.Bits / 8;
        var decoded = tiff.IsTiled()
            ? tiff.ReadEncodedTile(index, bytes, 0, bytes.Length)
            : tiff.ReadEncodedStrip(index, bytes, 0, bytes.Length);
        if (decoded < needed)
        {
            throw new BadTileException($"is damaged at row {row}, column {column}");
        }

        return true;
    }

    /// <summary>The library has put the bytes in this machine's order.</summary>
    private float SampleAt(ReadOnlySpan<byte> bytes, int index) =>
        samples switch
        {
            (SampleFormat.INT, 16) => MemoryMarshal.Cast<byte, short>(bytes)[index],
            (SampleFormat.UINT, 16) => MemoryMarshal.Cast<byte, ushort>(bytes)[index],
            (SampleFormat.INT, _) => MemoryMarshal.Cast<byte, int>(bytes)[index],
            (SampleFormat.UINT, _) => MemoryMarshal.Cast<byte, uint>(bytes)[index],
            (_, 32) => MemoryMarshal.Cast<byte, float>(bytes)[index],
            _ => (float)MemoryMarshal.Cast<byte, double>(bytes)[index],
        };

    private sealed class SilentErrorHandler : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
