using Aiem.Terrain.Rasters;
using Aiem.Terrain.Sources;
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

    private const int ProjectedModel = 1;
    private const int GeographicModel = 2;
    private const int PixelIsPoint = 2;

    // WGS 84, and the datums within a metre or two of it: NAD83 and its realizations, ETRS89, SIRGAS 2000, GDA94, GDA2020 and NZGD2000.
    private static readonly int[] Datums = [4326, 4979, 4269, 4617, 6318, 4258, 4674, 4283, 7844, 4167];

    // After its header, the directory has four numbers for each key. A second of 0 says that the fourth is the value.
    private readonly Dictionary<int, int> keys = (tiff.GetField((TiffTag)KeyDirectoryTag)?[^1].ToUShortArray() ?? [])
        .Chunk(4)
        .Skip(1)
        .Where(entry => entry.Length == 4 && entry[1] == 0)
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
        var (west, north, stepEast, stepSouth) = Georeference();
        var zone = Zone();

        // In degrees, or in metres of UTM.
        var maxStep = zone is null ? 1 : 100_000;
        var maxOffset = zone is null ? 540 : 20_000_000;
        var isNorthUp = stepEast > 0 && stepSouth > 0;
        var isOnEarth = Math.Max(stepEast, stepSouth) <= maxStep && Math.Abs(west) + Math.Abs(north) <= maxOffset;
        if (!isNorthUp || !isOnEarth)
        {
            throw new BadTileException($"has a georeference that is not north-up, or is not on the Earth; {Advice}");
        }

        // Unless pixels are points, the tie point is a pixel's outer corner.
        var toCentre = keys.GetValueOrDefault(RasterTypeKey) == PixelIsPoint ? 0 : 0.5;
        return new(rows, columns, west + toCentre * stepEast, north - toCentre * stepSouth, stepEast, stepSouth, Rim: 0.5, zone);
    }

    /// <summary>From a scale with one tie point, or else from a matrix that does not rotate.</summary>
    private (double West, double North, double StepEast, double StepSouth) Georeference()
    {
        var matrix = Doubles(TransformationTag);
        var scale = Doubles(PixelScaleTag);
        var tiePoint = Doubles(TiePointTag);
        if (scale is [var stepEast, var stepSouth, ..] && tiePoint is [var column, var row, _, var x, var y, _])
        {
            return (x - column * stepEast, y + row * stepSouth, stepEast, stepSouth);
        }

        // The matrix is 4 by 4, row by row: x = m[0] column + m[1] row + m[3], and y = m[4] column + m[5] row + m[7].
        if (matrix is { Length: >= 8 } && matrix[1] == 0 && matrix[4] == 0)
        {
            return (West: matrix[3], North: matrix[7], StepEast: matrix[0], StepSouth: -matrix[5]);
        }

        if (matrix is null && scale is null && tiePoint is null)
        {
            throw new BadTileException("is a TIFF with no georeference, so nothing says where it lies");
        }

        throw new BadTileException($"is rotated or warped; {Advice}");
    }

    /// <summary>Null for a raster in degrees.</summary>
    private UtmZone? Zone()
    {
        var model = keys.GetValueOrDefault(ModelTypeKey);
        var projection = keys.GetValueOrDefault(ProjectedKey);
        if (model != GeographicModel && projection > 0)
        {
            return UtmZone.OfEpsg(projection)
                ?? throw new BadTileException($"is in EPSG:{projection}, and the only projection that is read is UTM; {Advice}");
        }

        var datum = keys.GetValueOrDefault(GeographicKey);
        if (model == ProjectedModel || datum == 0)
        {
            throw new BadTileException($"names no coordinate system; {Advice}");
        }

        if (!Datums.Contains(datum))
        {
            throw new BadTileException($"is on the datum EPSG:{datum}, which is not WGS 84 or near it; {Advice}");
        }

        return null;
    }

    private double[]? Doubles(int tag) => tiff.GetField((TiffTag)tag)?[^1].ToDoubleArray();
}
