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
        var (south, west) = (Math.Min(89, (int)Math.Floor(latitudeDeg)), (int)Math.Floor(longitudeDeg >= 180 ? -180 : longitudeDeg));
        return $"{(south < 0 ? 'S' : 'N')}{Math.Abs(south):00}{(west < 0 ? 'W' : 'E')}{Math.Abs(west):000}";
    }
}

/// <summary>The heights of the ground. Any thread may ask.</summary>
public interface ITerrain
{
    /// <summary>The distance between the samples at a point, or null if there are none.</summary>
    double? SpacingM(double latitudeDeg, double longitudeDeg);

    /// <summary>Gives each point its height above sea level, or says why it cannot.</summary>
    /// <param name="longitudesDeg">From −180° to 180°.</param>
    /// <param name="used">Is told the name of each file that is read.</param>
    TerrainGap? Read(
        ReadOnlySpan<double> latitudesDeg,
        ReadOnlySpan<double> longitudesDeg,
        Span<double> heightsM,
        Action<string>? used = null
    );

    /// <summary>A file that was reported as used, with the hash of its content.</summary>
    TerrainFile Describe(string name);
}

/// <summary>What there is where no terrain was given: every tile is missing.</summary>
public sealed class NoTerrain : ITerrain
{
    public static NoTerrain Instance { get; } = new();

    public double? SpacingM(double latitudeDeg, double longitudeDeg) => null;

    public TerrainGap? Read(
        ReadOnlySpan<double> latitudesDeg,
        ReadOnlySpan<double> longitudesDeg,
        Span<double> heightsM,
        Action<string>? used = null
    )
    {
        List<string> tiles = [];
        for (var point = 0; point < heightsM.Length; point++)
        {
            if (
                point == 0
                || Math.Floor(latitudesDeg[point]) != Math.Floor(latitudesDeg[point - 1])
                || Math.Floor(longitudesDeg[point]) != Math.Floor(longitudesDeg[point - 1])
            )
            {
                tiles.Add(TerrainGap.TileAt(latitudesDeg[point], longitudesDeg[point]));
            }
        }

        return TerrainGap.Of([], tiles);
    }

    public TerrainFile Describe(string name) =>
        throw new ArgumentException($"No terrain was given, so there is no file {name}.", nameof(name));
}
