using System.IO.Compression;
using Aiem.Terrain.GeoTiffs;

namespace Aiem.Terrain;

/// <summary>Finds the rasters in a file, from its name and its header alone.</summary>
internal static class Rasters
{
    private static readonly string[] Endings = [".hgt", ".hgt.gz", ".zip", ".tif", ".tiff"];

    /// <summary>macOS leaves a hidden twin beside each file that it copies.</summary>
    public static bool MayHoldAny(string name) => !Path.GetFileName(name).StartsWith('.') && Endings.Any(ending => EndsWith(name, ending));

    /// <param name="complain">Is told the name of what cannot be used, and the cause.</param>
    public static List<Raster> In(SourceFile file, BlockCache cache, Action<string, string> complain)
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
                return InZip(file, cache, complain);
            }

            return [GeoTiff.Describe(file, cache)];
        }
        catch (Exception error) when (error is BadTileException or InvalidDataException)
        {
            // If its name says where it lies, a path there names it, and not just a missing tile.
            var cause = error is BadTileException ? error.Message : "is truncated, or no zip archive";
            if (HgtTiles.SquareOf(file.Name, side: 1201) is { } grid)
            {
                return [new(file.Name, file, grid, cache, (_, _, _, _) => throw new BadTileException(cause)) { Problem = cause }];
            }

            complain(file.Name, cause);
            return [];
        }
    }

    private static List<Raster> InZip(SourceFile file, BlockCache cache, Action<string, string> complain)
    {
        using var content = file.Open();
        using var zip = new ZipArchive(content);
        var entries = zip.Entries.Where(entry => EndsWith(entry.Name, ".hgt") && MayHoldAny(entry.Name)).ToList();
        List<Raster> found = [];
        foreach (var entry in entries.Count > 0 ? entries : throw new BadTileException("holds no .hgt tile; a GeoTIFF must be unzipped"))
        {
            try
            {
                found.Add(HgtTiles.Zipped(file, entry, cache));
            }
            catch (BadTileException bad)
            {
                complain($"{entry.FullName} in {file.Name}", bad.Message);
            }
        }

        return found;
    }

    private static bool EndsWith(string name, string ending) => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
}
