using System.Globalization;
using System.Text.RegularExpressions;

namespace Aiem.Input.Text;

/// <summary>Numbers as people type them: as text, with a decimal comma, or with thousands set apart.</summary>
internal static partial class CellNumbers
{
    /// <param name="mayBeThousands">Whether the quantity can reach 1000, which makes "6,440" ambiguous.</param>
    /// <param name="decimalMark">The mark that the rest of the file shows to be the decimal one, if it does.</param>
    public static Reading Read(object cell, bool mayBeThousands = false, char? decimalMark = null) =>
        cell switch
        {
            double number when double.IsFinite(number) => new(number + 0.0),
            string and ['=', ..] => Reading.Refused(
                "it holds a formula with no saved result; open the workbook in a spreadsheet and save it"
            ),
            string text => Parse(text, mayBeThousands, decimalMark),
            DateTime or TimeSpan => Reading.Refused("it holds a date or a time, where a number is expected"),
            _ => Reading.Refused($"{cell} is not a number"),
        };

    /// <summary>The decimal mark that this text shows beyond doubt: "29,6" does, and "6,440" does not.</summary>
    public static char? DecimalMarkOf(string text) =>
        text.AsSpan().LastIndexOfAny(',', '.') is >= 0 and var at && PlainDecimal().IsMatch(text) && !OneSeparator().IsMatch(text)
            ? text[at]
            : null;

    private static Reading Parse(string text, bool mayBeThousands, char? decimalMark)
    {
        // Nearly every number is plain, and only three decimals can be taken for thousands.
        if (
            (!mayBeThousands || text is not [.., '.', _, _, _])
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var simple)
            && double.IsFinite(simple)
        )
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
                    return Reading.Refused(
                        $"{PlainText.Quote(text)} may mean {plain.Remove(plain.Length - 4, 1)} or {plain.Replace(',', '.')}; "
                            + "write it with no thousands separator, or with other than three decimals"
                    );
                }

                plain = mayBeThousands && mark != decimalMark ? plain.Remove(plain.Length - 4, 1) : plain;
            }
            else if (Grouped().Match(plain) is { Success: true } grouped)
            {
                plain = plain.Replace(grouped.Groups["separator"].Value, "", StringComparison.Ordinal);
            }
        }

        return
            double.TryParse(plain.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? new(number + 0.0)
            : Reading.Refused($"{PlainText.Quote(text)} is not a number");
    }

    [GeneratedRegex(@"^[+-]?[0-9]+[.,][0-9]+$")]
    private static partial Regex PlainDecimal();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneSeparator();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<separator>[., \u00A0\u202F])[0-9]{3}(\k<separator>[0-9]{3})*((?!\k<separator>)[.,][0-9]+)?$")]
    private static partial Regex Grouped();
}
