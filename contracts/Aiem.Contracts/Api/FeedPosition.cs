using System.Globalization;

namespace Aiem.Contracts;

/// <summary>A place in a feed, written <c>links:42</c>.</summary>
public readonly record struct FeedPosition(string Feed, long Position)
{
    /// <summary>The response header that carries positions, separated by commas.</summary>
    public const string Header = "Aiem-Position";

    public static bool TryParse(string text, out FeedPosition position)
    {
        position = default;
        var parts = text.Trim().Split(':');
        if (parts.Length != 2 || parts[0].Length == 0)
        {
            return false;
        }

        if (!long.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            return false;
        }

        position = new(parts[0], number);
        return true;
    }

    public override string ToString() => $"{Feed}:{Position}";
}
