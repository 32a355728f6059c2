namespace Aiem.Radio.Terrain;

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
