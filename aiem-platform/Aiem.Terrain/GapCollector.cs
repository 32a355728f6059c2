using Aiem.Radio.Terrain;
using Aiem.Terrain.Rasters;

namespace Aiem.Terrain;

/// <summary>Collects why some points of a path have no height.</summary>
internal sealed class GapCollector
{
    private readonly OrderedDictionary<Raster, Func<string>> problems = [];
    private readonly HashSet<(int South, int West)> missingSquares = [];

    /// <summary>Only the first problem of each raster is kept, and only that one is put into words.</summary>
    public void AddProblem(Raster raster, Func<string> describe) => problems.TryAdd(raster, describe);

    public void AddMissingSquare((int South, int West) square) => missingSquares.Add(square);

    public TerrainGap? ToGap()
    {
        if (problems.Count == 0 && missingSquares.Count == 0)
        {
            return null;
        }

        var missingTiles = missingSquares.Select(square => TerrainGap.TileAt(square.South, square.West));
        return TerrainGap.Of(problems.Values.Select(describe => describe()), missingTiles);
    }
}
