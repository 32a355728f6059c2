namespace Aiem.Contracts;

/// <summary>The terrain that there is, and what a network lacks.</summary>
public sealed record TerrainCover
{
    /// <summary>The files of the terrain folder, in order of name.</summary>
    public required IReadOnlyList<string> Files { get; init; }

    /// <summary>Those that the network needs. Only the command line finds them.</summary>
    public IReadOnlyList<string>? UsedFiles { get; init; }

    /// <summary>The squares of one degree that it needs and no file covers, under SRTM's names.</summary>
    public required IReadOnlyList<string> MissingTiles { get; init; }

    /// <summary>The files that cannot be used, and the voids that a path meets.</summary>
    public required IReadOnlyList<string> Problems { get; init; }
}
