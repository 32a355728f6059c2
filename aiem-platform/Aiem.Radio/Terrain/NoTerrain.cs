namespace Aiem.Radio.Terrain;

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
            var entersTile =
                point == 0
                || Math.Floor(latitudesDeg[point]) != Math.Floor(latitudesDeg[point - 1])
                || Math.Floor(longitudesDeg[point]) != Math.Floor(longitudesDeg[point - 1]);
            if (entersTile)
            {
                tiles.Add(TerrainGap.TileAt(latitudesDeg[point], longitudesDeg[point]));
            }
        }

        return TerrainGap.Of([], tiles);
    }

    public TerrainFile Describe(string name) =>
        throw new ArgumentException($"No terrain was given, so there is no file {name}.", nameof(name));
}
