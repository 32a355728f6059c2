using System.Globalization;
using System.Text.RegularExpressions;
using Aiem.Input.Text;

namespace Aiem.Formats.Cells;

internal static partial class CellAngles
{
    /// <summary>Reads -34.857, "34,857 S", "S 34 51 25" or "34°51'25.2"S". O stands for oeste, west.</summary>
    public static WrittenAngle? Read(object cell)
    {
        if (
            cell is string { Length: > 0 } plain
            && plain[0] is not '+'
            && double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed)
        )
        {
            cell = parsed;
        }

        if (cell is double number)
        {
            return double.IsFinite(number) ? new([Math.Abs(number)], double.IsNegative(number) ? '-' : null, null) : null;
        }

        if (
            cell is not string { Length: < 100 } text
            || Angle().Match(text.Replace('−', '-').Replace('–', '-').TrimStart('\'')) is not { Success: true } match
            || match.Groups["hemisphere"].Captures.Count > 1
        )
        {
            return null;
        }

        double[] parts = [.. match.Groups["part"].Captures.Select(part => CellNumbers.Read(part.Value).Value)];
        var hemisphere = match.Groups["hemisphere"].Value.ToUpperInvariant().Replace('O', 'W');
        return new(parts, match.Groups["sign"].Value is [var sign] ? sign : null, hemisphere is [var letter, ..] ? letter : null);
    }

    public static string Unreadable(string text) =>
        $"{PlainText.Quote(text)} is not a number of degrees, with or without a hemisphere letter";

    /// <summary>Why this cannot be a number of minutes or seconds, if it cannot.</summary>
    public static string? SexagesimalProblem(double value) => value is < 0 or >= 60 ? $"{value} is not between 0 and 59" : null;

    public static double ToDegrees(double degrees, double minutes, double seconds) => degrees + minutes / 60 + seconds / 3600;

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
