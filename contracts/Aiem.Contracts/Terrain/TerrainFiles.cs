namespace Aiem.Contracts;

/// <summary>A file of heights.</summary>
public sealed record TerrainFile
{
    /// <summary>Its path within the terrain folder.</summary>
    public required string Name { get; init; }

    /// <summary>Of the file as it is stored, in hexadecimal.</summary>
    public required string Sha256 { get; init; }
}

/// <summary>The engine began to judge with another set of terrain files.</summary>
public sealed record TerrainChanged : FeedEvent
{
    /// <summary>All that it has, in order of name.</summary>
    public required IReadOnlyList<TerrainFile> Files { get; init; }
}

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

/// <summary>A profile, thinned out to a few hundred points. Every list has a figure for each distance, and heights are above sea level.</summary>
public sealed record ProfileDrawing
{
    public required IReadOnlyList<double> DistancesKm { get; init; }

    public required IReadOnlyList<double> GroundM { get; init; }

    /// <summary>Trees and buildings, above the ground.</summary>
    public IReadOnlyList<double>? ClutterM { get; init; }

    /// <summary>The straight line between the antennas.</summary>
    public required IReadOnlyList<double> RayM { get; init; }

    /// <summary>Of the first zone, around the ray.</summary>
    public required IReadOnlyList<double> FresnelRadiusM { get; init; }

    /// <summary>To be added to the ground. The median k comes first.</summary>
    public required IReadOnlyList<EarthBulge> Bulges { get; init; }
}

/// <param name="K">The effective radius of the Earth, as a multiple of the true one.</param>
public sealed record EarthBulge(double K, IReadOnlyList<double> HeightsM);

/// <summary>The ground between an interferer and its victim.</summary>
public sealed record InterferingPath
{
    /// <summary>Absent if the two make no case.</summary>
    public CaseResult? Case { get; init; }

    /// <summary>From the interferer to the victim. Absent, as the figures are, if it cannot be cut.</summary>
    public ProfileDrawing? Profile { get; init; }

    public PathFigures? Figures { get; init; }

    /// <summary>Why there is no profile.</summary>
    public string? Reason { get; init; }
}
