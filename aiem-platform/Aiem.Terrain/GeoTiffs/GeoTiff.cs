using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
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
    private readonly (int Rows, int Columns) chunk;
    private readonly float? noData;
    private readonly double metresPerUnit;
    private readonly double offsetM;

    // The library would print its complaints to the console. Each also shows as a failed call.
    static GeoTiff() => Tiff.SetErrorHandler(new Silence());

    private GeoTiff(SourceFile file, Tiff tiff, GeoKeys keys)
    {
        this.file = file;
        samples = ((SampleFormat)Number(TiffTag.SAMPLEFORMAT), Number(TiffTag.BITSPERSAMPLE));
        image = (Number(TiffTag.IMAGELENGTH), Number(TiffTag.IMAGEWIDTH));
        chunk = tiff.IsTiled()
            ? (Number(TiffTag.TILELENGTH), Number(TiffTag.TILEWIDTH))
            : (Number(TiffTag.ROWSPERSTRIP) is > 0 and var rows ? Math.Min(rows, image.Rows) : image.Rows, image.Columns);
        noData = double.TryParse(Text(NoDataTag), out var given) ? (float)given : null;
        metresPerUnit = keys.MetresPerUnit * (Item("scale") ?? 1);
        offsetM = keys.MetresPerUnit * (Item("offset") ?? 0);

        // Programs disagree on big-endian floating-point prediction, and the wrong reading would look like a plain.
        var problem =
            Number(TiffTag.SAMPLESPERPIXEL) != 1 ? "has several bands, so it is a picture and not heights"
            : samples is not ((SampleFormat.INT or SampleFormat.UINT, 16 or 32) or (SampleFormat.IEEEFP, 32 or 64))
                ? $"has samples of {samples.Bits} bits, where heights have 16, 32 or 64"
            : !tiff.IsCodecConfigured((Compression)Number(TiffTag.COMPRESSION))
                ? $"has the compression {Number(TiffTag.COMPRESSION)}, where none, LZW, Deflate and PackBits are read"
            : tiff.IsBigEndian() && tiff.GetField(TiffTag.PREDICTOR)?[0].ToInt() == (int)Predictor.FLOATINGPOINT
                ? "is big-endian with the floating-point predictor; write it again with 'gdal_translate'"
            : image is not { Rows: > 1 and <= MaxSide, Columns: > 1 and <= MaxSide }
            || chunk is not { Rows: > 0, Columns: > 0 }
            || ChunkBytes > MaxChunkBytes
                ? "has a size, or strips, beyond the limits; write it again in tiles"
            : null;
        if (problem is not null)
        {
            throw new BadTileException(problem);
        }

        int Number(TiffTag tag) => tiff.GetFieldDefaulted(tag)?[0].ToInt() ?? 0;

        string Text(int tag) => tiff.GetField((TiffTag)tag)?[^1].ToString()?.TrimEnd('\0') ?? "";

        // As GDAL writes them.
        double? Item(string role) =>
            MetadataItem().Matches(Text(MetadataTag)).FirstOrDefault(item => item.Groups[1].Value == role) is { } found
            && double.TryParse(found.Groups[2].Value, out var value)
                ? value
                : null;
    }

    private long ChunkBytes => (long)chunk.Rows * chunk.Columns * samples.Bits / 8;

    public static Raster Describe(SourceFile file, BlockCache cache) => With(file, tiff =>
        {
            var keys = new GeoKeys(tiff);
            var reader = new GeoTiff(file, tiff, keys);
            var offsets = tiff.GetField(tiff.IsTiled() ? TiffTag.TILEOFFSETS : TiffTag.STRIPOFFSETS)[0].TolongArray();
            return new Raster(file.Name, file, keys.GridOf(reader.image.Rows, reader.image.Columns), cache, reader.Read)
            {
                Problem = offsets.Where((offset, index) => offset + tiff.RawTileSize(index) > file.Length).Any()
                    ? "is truncated: its samples run past its end"
                    : null,
            };
        });

    private static T With<T>(SourceFile file, Func<Tiff, T> use)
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

    [GeneratedRegex("role=\"(scale|offset)\"[^>]*>([^<]+)<")]
    private static partial Regex MetadataItem();

    private Block Read(int top, int left, int rows, int columns) => With(file, tiff =>
        {
            var heightsM = new float[rows * columns];
            var bytes = new byte[ChunkBytes];
            for (var row = top - top % chunk.Rows; row < top + rows; row += chunk.Rows)
            {
                for (var column = left - left % chunk.Columns; column < left + columns; column += chunk.Columns)
                {
                    var isStored = Decode(tiff, row, column, bytes);
                    var from = Math.Max(column, left);
                    var to = Math.Min(column + chunk.Columns, left + columns);
                    for (var line = Math.Max(row, top); line < Math.Min(row + chunk.Rows, top + rows); line++)
                    {
                        for (var at = from; at < to; at++)
                        {
                            var sample = isStored ? SampleAt(bytes, (line - row) * chunk.Columns + at - column) : float.NaN;
                            heightsM[(line - top) * columns + at - left] =
                                sample == noData || float.IsNaN(sample) ? short.MinValue : (float)(sample * metresPerUnit + offsetM);
                        }
                    }
                }
            }

            return samples is (SampleFormat.INT, 16) && (metresPerUnit, offsetM) is (1, 0)
                ? new Block(columns, Array.ConvertAll(heightsM, heightM => (short)heightM), null)
                : new(columns, null, heightsM);
        });

    /// <returns>False for a chunk that a sparse file leaves out.</returns>
    private bool Decode(Tiff tiff, int row, int column, byte[] bytes)
    {
        var index = tiff.IsTiled() ? tiff.ComputeTile(column, row, 0, 0) : tiff.ComputeStrip(row, 0);
        var needed = (long)Math.Min(chunk.Rows, image.Rows - row) * chunk.Columns * samples.Bits / 8;
        return tiff.RawTileSize(index) > 0
            && (
                (
                    tiff.IsTiled()
                        ? tiff.ReadEncodedTile(index, bytes, 0, bytes.Length)
                        : tiff.ReadEncodedStrip(index, bytes, 0, bytes.Length)
                ) >= needed
                    ? true
                    : throw new BadTileException($"is damaged at row {row}, column {column}")
            );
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

    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
