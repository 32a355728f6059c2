using System.Text.RegularExpressions;
using Aiem.Formats.Cells;
using Aiem.Formats.LinkRows;

namespace Aiem.Formats.FlatTable;

/// <summary>What a heading of the flat table means, however it is worded: "Tx power A (dBm)", "a.txPowerDbm" or "POTENCIA_A".</summary>
/// <param name="Problem">Set if it names a quantity, but in a way that cannot be read.</param>
internal sealed partial record TableHeading(LinkColumn Column, string? Problem)
{
    private const int MaxHeadingLength = 100;

    private static readonly string[] Fillers =
    [
        "of",
        "the",
        "to",
        "in",
        "de",
        "del",
        "la",
        "en",
        "tx",
        "transmit",
        "transmision",
        "decimal",
    ];
    private static readonly string[] StationWords = ["station", "end", "site", "estacion", "extremo", "sitio"];
    private static readonly string[] CoordinateWords =
    [
        "latitude",
        "lat",
        "latitud",
        "longitude",
        "lon",
        "long",
        "lng",
        "longitud",
        "hem",
        "hemi",
        "hemisf",
    ];
    private static readonly string[] LengthWords = ["km", "enlace", "vano", "salto", "trayecto", "cable", "guia", "linea", "onda"];

    private static readonly Dictionary<string, TableQuantity> ByName = TableLayout
        .Quantities.Append(TableLayout.ReceiveFrequency)
        .SelectMany(quantity => quantity.Names.Split(' ').Select(name => KeyValuePair.Create(name, quantity)))
        .ToDictionary();

    /// <summary>For each unit that a heading may state: the link's own unit, and the conversion to it.</summary>
    private static readonly Dictionary<string, (string Unit, Func<double, double>? Convert)> Units = new()
    {
        ["mhz"] = ("mhz", null),
        ["ghz"] = ("mhz", value => Math.Round(value * 1000, 9)),
        ["khz"] = ("mhz", value => value / 1000),
        ["hz"] = ("mhz", value => value / 1_000_000),
        ["dbm"] = ("dbm", null),
        ["dbw"] = ("dbm", value => Math.Round(value + 30, 9)),
        ["w"] = ("dbm", value => 10 * Math.Log10(value) + 30),
        ["mw"] = ("dbm", value => 10 * Math.Log10(value)),
        ["dbi"] = ("dbi", null),
        ["dbd"] = ("dbi", value => Math.Round(value + 2.15, 9)),
        ["db"] = ("db", null),
        ["m"] = ("m", null),
        ["ft"] = ("m", value => Math.Round(value * 0.3048, 9)),
    };

    /// <summary>Null for a heading that is none of the table's own.</summary>
    public static TableHeading? Parse(string? heading)
    {
        if (heading is null || heading.Length > MaxHeadingLength)
        {
            return null;
        }

        return Parse(heading, CamelCase().Replace(heading, " ")) ?? Parse(heading, heading);
    }

    /// <summary>Whether it mentions a latitude, a longitude or a part of one, even in a way that cannot be parsed.</summary>
    public static bool MentionsCoordinate(string heading)
    {
        if (heading.Length > MaxHeadingLength)
        {
            return false;
        }

        var words = WordsOf(CamelCase().Replace(heading, " "));
        if (IsLength(words))
        {
            return false;
        }

        words.RemoveAll(word => IsEnd(word) || StationWords.Contains(word));

        // "Dir" by itself is an address or a bearing.
        if (words.Exists(word => CoordinateWords.Contains(word) || (word is not "dir" && PartOf(word) is Part.Hemisphere)))
        {
            return true;
        }

        return words.Count == 1 && PartOf(words[0]) is Part.Minutes or Part.Seconds;
    }

    private static List<string> WordsOf(string spaced)
    {
        var withWholeUnits = UnitSpelling().Replace(spaced, unit => " " + string.Concat(unit.Value.Where(char.IsLetter)));
        var words = Word().Matches(withWholeUnits).Select(word => Headings.Key(word.Value));
        return [.. words.Where(word => word is not "" && !Fillers.Contains(word))];
    }

    private static bool IsEnd(string word) => word is "a" or "b" or "1" or "2";

    /// <summary>"Longitud" is also Spanish for length: of the path if it names no station, or of whatever it says.</summary>
    private static bool IsLength(List<string> words) =>
        words is ["longitud" or "long"] or ["longitud" or "long", "m" or "total"]
        || (words.Exists(word => word is "longitud" or "long") && words.Exists(LengthWords.Contains));

    private static TableHeading? Parse(string heading, string spaced)
    {
        var words = WordsOf(spaced);
        if (IsLength(words))
        {
            return null;
        }

        JoinFrontToBack(words);
        var end = Take(words, IsEnd) switch
        {
            null => ColumnSide.None,
            "a" or "1" => ColumnSide.A,
            _ => ColumnSide.B,
        };
        var part = Take(words, word => PartOf(word) is not null) is { } partWord ? PartOf(partWord) : null;
        var unit = Take(words, Units.ContainsKey);
        var quantity = QuantityOf(words);
        if (quantity is null || (part is not null && quantity.Unit is not "deg"))
        {
            return null;
        }

        return Interpret(heading, quantity, end, part, unit);
    }

    /// <summary>Makes one word of "F/B", so that its B is not taken for station B.</summary>
    private static void JoinFrontToBack(List<string> words)
    {
        if (words is ["f", "b", ..] or [_, "f", "b", ..])
        {
            words.Remove("f");
            var searchFrom = words is ["b", "b", ..] ? 1 : 0;
            words[words.IndexOf("b", searchFrom)] = "fb";
        }
    }

    private static TableQuantity? QuantityOf(List<string> words)
    {
        var name = string.Concat(words.Where(word => !StationWords.Contains(word)));
        if (ByName.TryGetValue(name, out var quantity))
        {
            return quantity;
        }

        // A heading such as "Station A" stands over the site's name.
        return words.Count > 0 && words.TrueForAll(StationWords.Contains) ? ByName["site"] : null;
    }

    private static TableHeading? Interpret(string heading, TableQuantity quantity, ColumnSide end, Part? part, string? unit)
    {
        var isOfLinkOrStation = quantity.Field == LinkField.Polarization || quantity.Field == LinkField.Bandwidth;
        var namesStation = end is not ColumnSide.None;
        if (!isOfLinkOrStation && quantity.IsOfStation != namesStation)
        {
            if (quantity.IsOfStation && quantity.Unit is not null)
            {
                return new(new(heading, quantity.Field), "it does not say whether it is of station A or B");
            }

            return null;
        }

        var isLatitude = quantity.Field == LinkField.Latitude;
        var field = part switch
        {
            Part.Minutes => isLatitude ? LinkField.LatitudeMinutes : LinkField.LongitudeMinutes,
            Part.Seconds => isLatitude ? LinkField.LatitudeSeconds : LinkField.LongitudeSeconds,
            Part.Hemisphere => isLatitude ? LinkField.LatitudeHemisphere : LinkField.LongitudeHemisphere,
            _ => quantity.Field,
        };

        if (unit is null)
        {
            return new(new(heading, field, end), null);
        }

        // Gains are often headed "dB".
        var (linkUnit, convert) = Units[unit];
        var fits = linkUnit == quantity.Unit || (unit is "db" && quantity.Unit is "dbi");
        var column = new LinkColumn(heading, field, end) { Convert = convert };
        return new(column, fits ? null : $"that is not a unit of {field.Name}");
    }

    /// <summary>Removes the last word that is wanted, and returns it.</summary>
    private static string? Take(List<string> words, Predicate<string> wanted)
    {
        var at = words.FindLastIndex(wanted);
        if (at < 0)
        {
            return null;
        }

        var word = words[at];
        words.RemoveAt(at);
        return word;
    }

    private static Part? PartOf(string word) =>
        word switch
        {
            "°" or "deg" or "degrees" or "grados" or "dms" or "gms" => Part.Degrees,
            "'" or "min" or "minutes" or "minutos" => Part.Minutes,
            "\"" or "sec" or "seconds" or "seg" or "segundos" => Part.Seconds,
            "hemisphere" or "hemisferio" or "ns" or "ew" or "eo" or "dir" => Part.Hemisphere,
            _ => null,
        };

    [GeneratedRegex(@"(?<=\p{Ll})(?=[\p{Lu}0-9])|(?<=\b[AB])(?=\p{Lu}\p{Ll})|(?<=XPD)(?=[AB])")]
    private static partial Regex CamelCase();

    // Units that splitting at capitals has torn apart.
    [GeneratedRegex(@"(?-i:[MGk]Hz)|(?<![a-z])(?:[MGk][ _-]Hz|d[ _-]B[mWid]?|m[ _-]W)(?![a-z])|(?-i:[MG] Hz)", RegexOptions.IgnoreCase)]
    private static partial Regex UnitSpelling();

    [GeneratedRegex(@"\b[NE]/[SWO]\b|[\p{L}\p{M}0-9]+|[°º]|''|['""’′”″]", RegexOptions.IgnoreCase)]
    private static partial Regex Word();

    private enum Part
    {
        Degrees,
        Minutes,
        Seconds,
        Hemisphere,
    }
}
