namespace Aiem.Contracts;

/// <summary>A file of heights.</summary>
public sealed record TerrainFile
{
    /// <summary>Its path within the terrain folder.</summary>
    public required string Name { get; init; }

    /// <summary>Of the file as it is stored, in hexadecimal.</summary>
    public required string Sha256 { get; init; }
}
