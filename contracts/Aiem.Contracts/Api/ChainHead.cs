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
        head = null;
        var colon = text.LastIndexOf(':');
        var hash = text[(colon + 1)..].TrimEnd().ToLowerInvariant();
        var isHash = hash.Length == 64 && hash.All(char.IsAsciiHexDigit);
        if (colon <= 0 || !isHash || !FeedPosition.TryParse(text[..colon], out var at))
        {
            return false;
        }

        head = new()
        {
            Feed = at.Feed,
            Position = at.Position,
            Hash = hash,
        };
        return true;
    }
}
