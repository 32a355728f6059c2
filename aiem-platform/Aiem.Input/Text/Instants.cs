using System.Globalization;
using System.Text.RegularExpressions;

namespace Aiem.Input.Text;

/// <summary>Reads times in ISO 8601, and in no other form: 03/04/2027 is two different days in two countries.</summary>
public static partial class Instants
{
    public const string Expected = "an ISO 8601 time, such as 2027-03-31T12:00:00Z";

    /// <summary>In UTC. A time with no offset is UTC, and a date alone is the start of that day.</summary>
    /// <returns>Null if it is no such time.</returns>
    public static DateTimeOffset? Parse(string text)
    {
        if (
            Iso8601().IsMatch(text)
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var instant)
        )
        {
            return instant.ToUniversalTime();
        }

        return null;
    }

    public static string Format(DateTimeOffset instant) => instant.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'");

    public static string WhyNot(string text) => $"{PlainText.Quote(text)} is not {Expected}";

    [GeneratedRegex(
        @"^[0-9]{4}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]{1,9})?)?(Z|[+-][0-9]{2}(:?[0-9]{2})?)?)?\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Iso8601();
}
