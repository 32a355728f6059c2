using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>One feed of an archive, in the file SERVICE/FEED.ndjson.</summary>
public sealed record ArchivedFeed
{
    public required string Service { get; init; }

    public required string Feed { get; init; }

    /// <summary>How many events it has, which is also the position of the last.</summary>
    public required long Events { get; init; }

    /// <summary>The hash of the last event.</summary>
    public required string Hash { get; init; }

    /// <summary>SHA-256 of the file, in hexadecimal.</summary>
    public required string Sha256 { get; init; }

    [JsonIgnore]
    public string FileName => $"{Service}/{Feed}.ndjson";
}
