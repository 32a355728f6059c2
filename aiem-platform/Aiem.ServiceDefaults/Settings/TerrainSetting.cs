namespace Aiem.ServiceDefaults.Settings;

/// <summary>Where a service finds its terrain, and how much of it the service may hold in memory.</summary>
/// <param name="Folder">Null for none.</param>
public sealed record TerrainSetting(string? Folder, int CacheMiB)
{
    public const string Name = "Terrain";

    public static TerrainSetting From(ServiceSettings settings) =>
        new(
            settings.ParseOptional(Name, path => Path.Exists(path) ? path : null, "a folder of terrain files"),
            settings.Number("TerrainCacheMiB", defaultValue: 768)
        );
}
