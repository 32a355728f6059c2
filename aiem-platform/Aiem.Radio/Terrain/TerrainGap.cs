namespace Aiem.Radio.Terrain;

/// <summary>Why a path cannot be computed.</summary>
/// <param name="Problems">Each as the end of a sentence, such as "N-1/a has no antenna height".</param>
/// <param name="MissingTiles">The squares of one degree that it needs and no file covers.</param>
public sealed record TerrainGap(IReadOnlyList<string> Problems, IReadOnlyList<string> MissingTiles)
{
    public string Reason { get; } =
        string.Join(
            ", and ",
            MissingTiles switch
            {
                [] => Problems,
                [var only] => Problems.Append($"the terrain tile {only} is missing"),
                _ => Problems.Append($"the terrain tiles {string.Join(", ", MissingTiles)} are missing"),
            }
        );

    public static TerrainGap Because(string problem) => new([problem], []);

    public static TerrainGap Of(IEnumerable<string> problems, IEnumerable<string> missingTiles) =>
        new([.. problems.Distinct()], [.. missingTiles.Distinct().Order(StringComparer.Ordinal)]);

    /// <summary>SRTM's name for the square of one degree around a point.</summary>
    public static string TileAt(double latitudeDeg, double longitudeDeg)
    {
        var south = Math.Min(89, (int)Math.Floor(latitudeDeg));
        var west = (int)Math.Floor(longitudeDeg >= 180 ? -180 : longitudeDeg);
        return $"{(south < 0 ? 'S' : 'N')}{Math.Abs(south):00}{(west < 0 ? 'W' : 'E')}{Math.Abs(west):000}";
    }
}
