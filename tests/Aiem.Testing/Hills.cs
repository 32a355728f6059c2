using System.Buffers.Binary;
using Aiem.Radio.Terrain;

namespace Aiem.Testing;

/// <summary>Terrain from a formula of latitude and longitude, in which NaN is a missing tile.</summary>
public sealed class Hills(Func<double, double, double> heightM, double spacingM = 500) : ITerrain
{
    /// <summary>Low hills with seas between them, and here and there a hole.</summary>
    public static Hills Rolling { get; } =
        new(
            (latitudeDeg, longitudeDeg) =>
                Math.Sin(40 * latitudeDeg) * Math.Sin(37 * longitudeDeg) > 0.9995
                    ? double.NaN
                    : Math.Max(0, 20 + 60 * Math.Sin(9 * latitudeDeg) * Math.Cos(11 * longitudeDeg))
        );

    /// <summary>The content of an SRTM tile.</summary>
    public static byte[] Tile(int south, int west, Func<double, double, double> heightM, int side = 1201)
    {
        var bytes = new byte[2 * side * side];
        for (var at = 0; at < side * side; at++)
        {
            var metres = heightM(south + 1 - (double)(at / side) / (side - 1), west + (double)(at % side) / (side - 1));
            BinaryPrimitives.WriteInt16BigEndian(bytes.AsSpan(2 * at), (short)Math.Round(metres));
        }

        return bytes;
    }

    public double? SpacingM(double latitudeDeg, double longitudeDeg) => spacingM;

    public TerrainGap? Read(
        ReadOnlySpan<double> latitudesDeg,
        ReadOnlySpan<double> longitudesDeg,
        Span<double> heightsM,
        Action<string>? used = null
    )
    {
        used?.Invoke("formula");
        for (var point = 0; point < heightsM.Length; point++)
        {
            heightsM[point] = heightM(latitudesDeg[point], longitudesDeg[point]);
            if (double.IsNaN(heightsM[point]))
            {
                return new([], [TerrainGap.TileAt(latitudesDeg[point], longitudesDeg[point])]);
            }
        }

        return null;
    }

    public TerrainFile Describe(string name) => new() { Name = name, Sha256 = "" };
}
