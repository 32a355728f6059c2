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
        if (
            text.Trim().Split(':') is not [{ Length: > 0 } feed, var digits]
            || !long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
        )
        {
            return false;
        }

        position = new(feed, number);
        return true;
    }

    public override string ToString() => $"{Feed}:{Position}";
}
