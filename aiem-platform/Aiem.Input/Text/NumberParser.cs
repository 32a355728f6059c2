using System.Globalization;
using System.Text.RegularExpressions;

namespace Aiem.Input.Text;

/// <summary>Parses numbers as people type them: as text, with a decimal comma, or with thousands set apart.</summary>
public static partial class NumberParser
{
    /// <param name="mayBeThousands">Whether the quantity can reach 1000, which makes "6,440" ambiguous.</param>
    /// <param name="decimalMark">The mark that the rest of the file shows to be the decimal one, if it does.</param>
    public static ParsedNumber Parse(object cell, bool mayBeThousands = false, char? decimalMark = null) =>
        cell switch
        {
            double number when double.IsFinite(number) => new(number + 0.0),
            string text when text.StartsWith('=') => ParsedNumber.Refused(
                "it holds a formula with no saved result; open the workbook in a spreadsheet and save it"
            ),
            string text => ParseText(text, mayBeThousands, decimalMark),
            DateTime or TimeSpan => ParsedNumber.Refused("it holds a date or a time, where a number is expected"),
            _ => ParsedNumber.Refused($"{cell} is not a number"),
        };

    /// <summary>The decimal mark that this text shows beyond doubt: "29,6" does, and "6,440" does not.</summary>
    public static char? DecimalMarkOf(string text)
    {
        var at = text.AsSpan().LastIndexOfAny(',', '.');
        var isCertain = at >= 0 && PlainDecimal().IsMatch(text) && !OneSeparator().IsMatch(text);
        return isCertain ? text[at] : null;
    }

    private static ParsedNumber ParseText(string text, bool mayBeThousands, char? decimalMark)
    {
        // Nearly every number is plain, and only three decimals can be taken for thousands.
        var mayBeAmbiguous = mayBeThousands && text.Length >= 4 && text[^4] == '.';
        if (!mayBeAmbiguous && TryParseFinite(text, out var simple))
        {
            return new(simple + 0.0);
        }

        var plain = text.Replace('−', '-').Replace('–', '-').TrimStart('\'');
        if (plain.AsSpan().ContainsAny(",. \u00A0\u202F"))
        {
            if (OneSeparator().IsMatch(plain))
            {
                var mark = plain[^4];
                if (mayBeThousands && decimalMark is null)
                {
                    return ParsedNumber.Refused(
                        $"{PlainText.Quote(text)} may mean {plain.Remove(plain.Length - 4, 1)} or {plain.Replace(',', '.')}; "
                            + "write it with no thousands separator, or with other than three decimals"
                    );
                }

                if (mayBeThousands && mark != decimalMark)
                {
                    plain = plain.Remove(plain.Length - 4, 1);
                }
            }
            else if (Grouped().Match(plain) is { Success: true } grouped)
            {
                plain = plain.Replace(grouped.Groups["separator"].Value, "", StringComparison.Ordinal);
            }
        }

        if (TryParseFinite(plain.Replace(',', '.'), out var number))
        {
            return new(number + 0.0);
        }

        return ParsedNumber.Refused($"{PlainText.Quote(text)} is not a number");
    }

    private static bool TryParseFinite(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number) && double.IsFinite(number);

    [GeneratedRegex(@"^[+-]?[0-9]+[.,][0-9]+$")]
    private static partial Regex PlainDecimal();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneSeparator();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<separator>[., \u00A0\u202F])[0-9]{3}(\k<separator>[0-9]{3})*((?!\k<separator>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
