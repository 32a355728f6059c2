using System.IO.Compression;
using System.Text;

namespace Aiem.Radio.Tests;

/// <summary>Writes a GeoTIFF from the specifications, with none of the code that reads it. Its pixels are 0.01° wide, from 10° E and 1° N.</summary>
internal sealed record Tiffs(int Rows, int Columns, Func<int, int, double> HeightM)
{
    public bool IsFloat { get; init; }

    public bool IsBigEndian { get; init; }

    public bool IsDeflated { get; init; }

    /// <summary>It is only declared, and not applied.</summary>
    public int Predictor { get; init; } = 1;

    public int? TileSide { get; init; }

    public double StepDeg { get; init; } = 0.01;

    /// <summary>Pairs of a GeoKey and its value.</summary>
    public (int Key, int Value)[] Keys { get; init; } = [(1024, 2), (1025, 1), (2048, 4326)];

    public byte[] ToBytes()
    {
        var (high, wide) = (TileSide ?? 7, TileSide ?? Columns);
        byte[][] chunks =
        [
            .. Enumerable
                .Range(0, (Rows + high - 1) / high)
                .SelectMany(
                    _ => Enumerable.Range(0, (Columns + wide - 1) / wide),
                    (row, column) =>
                        Packed([
                            .. Enumerable
                                .Range(0, wide * (TileSide ?? Math.Min(high, Rows - row * high)))
                                .SelectMany(at => Sample(row * high + at / wide, column * wide + at % wide)),
                        ])
                ),
        ];
        List<byte> file = [.. IsBigEndian ? "MM\0*"u8 : "II*\0"u8, 0, 0, 0, 0];
        var offsets = Array.ConvertAll(chunks, Append);
        SortedDictionary<int, (int Type, int Count, byte[] Value)> tags = new()
        {
            [256] = Longs(Columns),
            [257] = Longs(Rows),
            [258] = Shorts(IsFloat ? 32 : 16),
            [259] = Shorts(IsDeflated ? 8 : 1),
            [262] = Shorts(1),
            [TileSide is null ? 273 : 324] = Longs(offsets),
            [TileSide is null ? 279 : 325] = Longs([.. chunks.Select(chunk => chunk.Length)]),
            [TileSide is null ? 278 : 323] = Longs(high),
            [TileSide is null ? 277 : 322] = Shorts(TileSide ?? 1),
            [317] = Shorts(Predictor),
            [339] = Shorts(IsFloat ? 3 : 2),
            [33550] = Doubles(StepDeg, StepDeg, 0),
            [33922] = Doubles(0, 0, 0, 10, 1, 0),
            [34735] = Shorts([1, 1, 0, Keys.Length, .. Keys.SelectMany(key => new[] { key.Key, 0, 1, key.Value })]),
            [42113] = (2, 5, Encoding.ASCII.GetBytes("-99 \0")),
        };
        byte[] entries =
        [
            .. tags.SelectMany(tag =>
                Shorts(tag.Key, tag.Value.Type)
                    .Value.Concat(Longs(tag.Value.Count).Value)
                    .Concat(tag.Value.Value.Length > 4 ? Longs(Append(tag.Value.Value)).Value : tag.Value.Value.Concat(new byte[4]).Take(4))
            ),
        ];
        var directory = Longs(Append([.. Shorts(tags.Count).Value, .. entries, 0, 0, 0, 0])).Value;
        return [.. file[..4], .. directory, .. file[8..]];

        int Append(byte[] bytes)
        {
            file.AddRange(new byte[file.Count % 2]);
            file.AddRange(bytes);
            return file.Count - bytes.Length;
        }
    }

    private IEnumerable<byte> Sample(int row, int column) =>
        Ordered(IsFloat ? BitConverter.GetBytes((float)HeightM(row, column)) : BitConverter.GetBytes((short)HeightM(row, column)));

    private byte[] Packed(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var deflate = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            deflate.Write(bytes);
        }

        return IsDeflated ? packed.ToArray() : bytes;
    }

    private IEnumerable<byte> Ordered(byte[] bytes) => IsBigEndian ? bytes.Reverse() : bytes;

    private (int, int, byte[] Value) Shorts(params int[] values) =>
        (3, values.Length, [.. values.SelectMany(value => Ordered(BitConverter.GetBytes((ushort)value)))]);

    private (int, int, byte[] Value) Longs(params int[] values) =>
        (4, values.Length, [.. values.SelectMany(value => Ordered(BitConverter.GetBytes(value)))]);

    private (int, int, byte[] Value) Doubles(params double[] values) =>
        (12, values.Length, [.. values.SelectMany(value => Ordered(BitConverter.GetBytes(value)))]);
}
