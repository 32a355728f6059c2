namespace Aiem.Contracts;

/// <summary>The engine began to judge with another set of terrain files.</summary>
public sealed record TerrainChanged : FeedEvent
{
    /// <summary>All that it has, in order of name.</summary>
    public required IReadOnlyList<TerrainFile> Files { get; init; }
}
