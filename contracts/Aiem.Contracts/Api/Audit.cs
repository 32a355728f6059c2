using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace Aiem.Contracts;

/// <summary>The last event of a feed. Its hash vouches for every event up to it.</summary>
public sealed record ChainHead
{
    public required string Feed { get; init; }

    public required long Position { get; init; }

    public required string Hash { get; init; }

    /// <summary>The three together, as links:42:HASH, which is the form to keep.</summary>
    [JsonInclude]
    public string Head => $"{Feed}:{Position}:{Hash}";

    public static bool TryParse(string text, [NotNullWhen(true)] out ChainHead? head)
    {
        var cut = text.LastIndexOf(':');
        var hash = text[(cut + 1)..].TrimEnd().ToLowerInvariant();
        head =
            cut > 0 && hash.Length == 64 && hash.All(char.IsAsciiHexDigit) && FeedPosition.TryParse(text[..cut], out var at)
                ? new()
                {
                    Feed = at.Feed,
                    Position = at.Position,
                    Hash = hash,
                }
                : null;
        return head is not null;
    }
}

/// <summary>Something in the record that is not as it should be.</summary>
public sealed record AuditFault
{
    /// <summary>The event, as links:42, or the stored row.</summary>
    public required string Subject { get; init; }

    public required string Problem { get; init; }
}

/// <summary>What a check of the hash chains found.</summary>
public sealed record ChainReport
{
    public required IReadOnlyList<ChainHead> Heads { get; init; }

    /// <summary>Empty if the record is intact. At most 100 for each service.</summary>
    public required IReadOnlyList<AuditFault> Faults { get; init; }
}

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
