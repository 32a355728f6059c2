namespace Aiem.Contracts;

/// <summary>The table of contents of an archive, its manifest.json.</summary>
public sealed record ArchiveManifest
{
    public const string FileName = "manifest.json";
    public const string FormatName = "aiem-archive";
    public const int PresentVersion = 1;

    /// <summary>Always aiem-archive.</summary>
    public required string Format { get; init; }

    public required int Version { get; init; }

    public required DateTimeOffset CreatedAt { get; init; }

    public required IReadOnlyList<ArchivedFeed> Feeds { get; init; }
}
