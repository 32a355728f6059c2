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
