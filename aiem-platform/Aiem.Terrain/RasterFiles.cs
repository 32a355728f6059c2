using System.IO.Compression;
using Aiem.Terrain.GeoTiffs;
using Aiem.Terrain.Rasters;
using Aiem.Terrain.Sources;
using Aiem.Terrain.Srtm;

namespace Aiem.Terrain;

/// <summary>Finds the rasters in a file, from its name and its header alone.</summary>
internal static class RasterFiles
{
    private static readonly string[] Endings = [".hgt", ".hgt.gz", ".zip", ".tif", ".tiff"];

    /// <summary>Hidden files are ignored, since macOS leaves one of the same ending beside each file that it copies.</summary>
    public static bool IsSupported(string name) => !Path.GetFileName(name).StartsWith('.') && Endings.Any(ending => EndsWith(name, ending));

    /// <param name="reportProblem">Is told the name of what cannot be used, and the cause.</param>
    public static List<Raster> Describe(SourceFile file, BlockCache cache, Action<string, string> reportProblem)
    {
        try
        {
            if (EndsWith(file.Name, ".hgt"))
            {
                return [HgtTiles.Plain(file, cache)];
            }

            if (EndsWith(file.Name, ".gz"))
            {
                return [HgtTiles.Gzipped(file, cache)];
            }

            if (EndsWith(file.Name, ".zip"))
            {
                return InZip(file, cache, reportProblem);
            }

            return [GeoTiff.Describe(file, cache)];
        }
        catch (Exception error) when (error is BadTileException or InvalidDataException)
        {
            // If its name says where it lies, keep it, so that a path across it reports the damaged file and not a missing tile.
            var cause = error is BadTileException ? error.Message : "is truncated, or no zip archive";
            if (HgtTiles.SquareOf(file.Name, side: 1201) is { } grid)
            {
                return [new(file.Name, file, grid, cache, (_, _, _, _) => throw new BadTileException(cause)) { Problem = cause }];
            }

            reportProblem(file.Name, cause);
            return [];
        }
    }

    private static List<Raster> InZip(SourceFile file, BlockCache cache, Action<string, string> reportProblem)
    {
        using var content = file.Open();
        using var zip = new ZipArchive(content);
        var entries = zip.Entries.Where(entry => EndsWith(entry.Name, ".hgt") && IsSupported(entry.Name)).ToList();
        if (entries.Count == 0)
        {
            throw new BadTileException("holds no .hgt tile; a GeoTIFF must be unzipped");
        }

        List<Raster> found = [];
        foreach (var entry in entries)
        {
            try
            {
                found.Add(HgtTiles.Zipped(file, entry, cache));
            }
            catch (BadTileException bad)
            {
                reportProblem($"{entry.FullName} in {file.Name}", bad.Message);
            }
        }

        return found;
    }

    private static bool EndsWith(string name, string ending) => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
}
