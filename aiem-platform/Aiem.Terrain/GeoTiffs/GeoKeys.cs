using BitMiracle.LibTiff.Classic;

namespace Aiem.Terrain.GeoTiffs;

/// <summary>What a GeoTIFF's tags say of where its samples lie (OGC GeoTIFF 1.1).</summary>
internal sealed class GeoKeys(Tiff tiff)
{
    private const string Advice = "convert it with 'gdalwarp -t_srs EPSG:4326'";

    private const int PixelScaleTag = 33550;
    private const int TiePointTag = 33922;
    private const int TransformationTag = 34264;
    private const int KeyDirectoryTag = 34735;

    private const int ModelTypeKey = 1024;
    private const int RasterTypeKey = 1025;
    private const int GeographicKey = 2048;
    private const int ProjectedKey = 3072;
    private const int VerticalUnitsKey = 4099;

    // WGS 84, and the datums within a metre or two of it: NAD83 and its realizations, ETRS89, SIRGAS 2000, GDA94, GDA2020 and NZGD2000.
    private static readonly int[] Datums = [4326, 4979, 4269, 4617, 6318, 4258, 4674, 4283, 7844, 4167];

    // After its header, the directory has four numbers for each key. A second of 0 says that the fourth is the value.
    private readonly Dictionary<int, int> keys = (tiff.GetField((TiffTag)KeyDirectoryTag)?[^1].ToUShortArray() ?? [])
        .Chunk(4)
        .Skip(1)
        .Where(entry => entry is [_, 0, _, _])
        .DistinctBy(entry => entry[0])
        .ToDictionary(entry => (int)entry[0], entry => (int)entry[3]);

    public double MetresPerUnit =>
        keys.GetValueOrDefault(VerticalUnitsKey, 9001) switch
        {
            9001 => 1,
            9002 => 0.3048,
            9003 => 1200 / 3937.0,
            var unit => throw new BadTileException($"has its heights in the unit EPSG:{unit}, which is neither metres nor feet"),
        };

    public Grid GridOf(int rows, int columns)
    {
        var (west, north, stepEast, stepSouth) = (Doubles(TransformationTag), Doubles(PixelScaleTag), Doubles(TiePointTag)) switch
        {
            (_, [var east, var south, ..], [var column, var row, _, var x, var y, _]) => (x - column * east, y + row * south, east, south),
            ([var east, 0, _, var x, 0, var up, _, var y, ..], _, _) => (x, y, east, -up),
            (null, null, null) => throw new BadTileException("is a TIFF with no georeference, so nothing says where it lies"),
            _ => throw new BadTileException($"is rotated or warped; {Advice}"),
        };
        var zone = Zone();
        var (maxStep, farthest) = zone is null ? (1, 540) : (100_000, 20_000_000);
        if (!(stepEast > 0 && stepSouth > 0 && Math.Max(stepEast, stepSouth) <= maxStep && Math.Abs(west) + Math.Abs(north) <= farthest))
        {
            throw new BadTileException($"has a georeference that is not north-up, or is not on the Earth; {Advice}");
        }

        // Unless pixels are points, the tie point is a pixel's outer corner.
        var rim = keys.GetValueOrDefault(RasterTypeKey, 1) == 2 ? 0 : 0.5;
        return new(rows, columns, west + rim * stepEast, north - rim * stepSouth, stepEast, stepSouth, Rim: 0.5, zone);
    }

    private UtmZone? Zone() =>
        (keys.GetValueOrDefault(ModelTypeKey), keys.GetValueOrDefault(ProjectedKey), keys.GetValueOrDefault(GeographicKey)) switch
        {
            (not 2, > 0 and var code, _) => UtmZone.OfEpsg(code)
                ?? throw new BadTileException($"is in EPSG:{code}, and the only projection that is read is UTM; {Advice}"),
            (not 1, _, > 0 and var code) => Datums.Contains(code)
                ? null
                : throw new BadTileException($"is on the datum EPSG:{code}, which is not WGS 84 or near it; {Advice}"),
            _ => throw new BadTileException($"names no coordinate system; {Advice}"),
        };

    private double[]? Doubles(int tag) => tiff.GetField((TiffTag)tag)?[^1].ToDoubleArray();
}
