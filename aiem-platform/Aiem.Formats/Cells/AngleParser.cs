using System.Globalization;
using System.Text.RegularExpressions;
using Aiem.Input.Text;

namespace Aiem.Formats.Cells;

internal static partial class AngleParser
{
    private const int MaxTextLength = 99;

    /// <summary>Reads -34.857, "34,857 S", "S 34 51 25" or "34°51'25.2"S". O stands for oeste, west.</summary>
    public static WrittenAngle? Parse(object cell)
    {
        switch (cell)
        {
            case double number:
                return FromNumber(number);
            case string text:
                // A plus sign must be kept, since some layouts refuse it.
                if (!text.StartsWith('+') && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed))
                {
                    return FromNumber(parsed);
                }

                return FromText(text);
            default:
                return null;
        }
    }

    public static string Unreadable(string text) =>
        $"{PlainText.Quote(text)} is not a number of degrees, with or without a hemisphere letter";

    /// <summary>Why this cannot be a number of minutes or seconds, if it cannot.</summary>
    public static string? SexagesimalProblem(double value) => value is < 0 or >= 60 ? $"{value} is not between 0 and 59" : null;

    public static double ToDegrees(double degrees, double minutes, double seconds) => degrees + minutes / 60 + seconds / 3600;

    private static WrittenAngle? FromNumber(double number)
    {
        if (!double.IsFinite(number))
        {
            return null;
        }

        return new([Math.Abs(number)], double.IsNegative(number) ? '-' : null, null);
    }

    private static WrittenAngle? FromText(string text)
    {
        if (text.Length > MaxTextLength)
        {
            return null;
        }

        var match = Angle().Match(text.Replace('−', '-').Replace('–', '-').TrimStart('\''));
        if (!match.Success || match.Groups["hemisphere"].Captures.Count > 1)
        {
            return null;
        }

        double[] parts = [.. match.Groups["part"].Captures.Select(part => NumberParser.Parse(part.Value).Value)];
        var hemisphere = match.Groups["hemisphere"].Value.ToUpperInvariant().Replace('O', 'W');
        return new(parts, FirstCharacter(match.Groups["sign"].Value), FirstCharacter(hemisphere));
    }

    private static char? FirstCharacter(string text) => text.Length > 0 ? text[0] : null;

    [GeneratedRegex(
        """
            ^(?<hemisphere>[NSEWO])?\s*(?<sign>[+-])?\s*
            (?<part>[0-9]+([.,][0-9]+)?(e-[0-9]{1,2})?)
            ([\s°º˚:'′’´d-]+(?<part>[0-9]+([.,][0-9]+)?)){0,2}
            [\s°º˚'′’´"″”]*(?<hemisphere>[NSEWO]|north|south|east|west|norte|sur|este|oeste)?\.?$
            """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Angle();
}
