using System.Text.RegularExpressions;
using Aiem.Formats.Cells;
using Aiem.Formats.Patterns.Parsing;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns.TextFormats;

/// <summary>What the headings of a <see cref="PatternTable"/> say: which column has the angles, which cut each other has, and their unit.</summary>
internal static partial class PatternColumns
{
    /// <summary>A table of sites may have an azimuth too, but no cut.</summary>
    public static bool IsHeading(SheetRow row)
    {
        var keys = Array.FindAll(KeysOf(row), key => key.Length > 0);
        var angles = Array.FindIndex(keys, AngleHeading().IsMatch);
        return angles >= 0 && keys.Where((_, column) => column != angles).Any(CutHeading().IsMatch);
    }

    public static int AnglesIn(SheetRow heading) => Array.FindIndex(KeysOf(heading), AngleHeading().IsMatch);

    /// <summary>An empty cut for each column that names one.</summary>
    public static Dictionary<int, RawCut> CutsIn(SheetRow heading, PatternFile file)
    {
        var angles = AnglesIn(heading);
        Dictionary<int, RawCut> cuts = [];
        foreach (var (column, key) in KeysOf(heading).Index())
        {
            if (column == angles || key.Length == 0)
            {
                continue;
            }

            if (CutHeading().Match(key) is not { Success: true, Groups: var parts })
            {
                file.Warn(heading.Number, $"the column {PlainText.Quote(heading.Text(column)!)} names no cut, and was not read");
                continue;
            }

            var name = CutNameOf(key, parts);
            if (parts["elevation"].Value is "vertical")
            {
                file.Assume("a column headed vertical was read as the vertical plane; head a polarization hh or vv");
            }

            var cut = new RawCut(name, parts["elevation"].Success, heading.Number);
            if (cuts.Values.Any(other => other.Name == cut.Name && other.IsElevation == cut.IsElevation))
            {
                file.Refuse(
                    heading.Number,
                    $"the column {PlainText.Quote(heading.Text(column)!)} is a second one for the {name} cut; head them co and cross, or hh, hv, vv and vh"
                );
            }

            cuts[column] = cut;
        }

        return cuts;
    }

    /// <summary>The one unit that the columns of cuts must share.</summary>
    public static LevelUnit UnitOf(SheetRow heading, IEnumerable<int> columns, PatternFile file)
    {
        var allKeys = KeysOf(heading);
        var keys = columns.Select(column => allKeys[column]).ToList();
        var units = keys.Select(UnitOf).ToHashSet();
        var hadUnstated = units.Remove(LevelUnit.Unstated);
        if (hadUnstated && units.Count == 1)
        {
            file.Assume("a column names no unit, and was read in that of the others");
        }

        // Beside a column in dBi or dBd, one in plain dB is surely relative.
        var hasPlainDb = keys.Exists(key => UnitOf(key) is LevelUnit.Unstated && key.EndsWith("db", StringComparison.Ordinal));
        if (units.Count > 1 || (hasPlainDb && units.Overlaps([LevelUnit.Dbi, LevelUnit.Dbd])))
        {
            file.Refuse(heading.Number, "its columns are in different units");
        }

        return units.FirstOrDefault();
    }

    private static string[] KeysOf(SheetRow row) => [.. row.Cells.Select(cell => Headings.Key(cell as string))];

    private static string CutNameOf(string key, GroupCollection parts)
    {
        if (parts["cut"].Success)
        {
            return parts["cut"].Value;
        }

        var isCross = parts["cross"].Success || key.Contains("cross", StringComparison.Ordinal);
        return parts["port"].Value switch
        {
            "h" => isCross ? "hv" : "hh",
            "v" => isCross ? "vh" : "vv",
            _ => isCross ? "cross" : "co",
        };
    }

    private static LevelUnit UnitOf(string key) =>
        key switch
        {
            _ when key.EndsWith("dbi", StringComparison.Ordinal) => LevelUnit.Dbi,
            _ when key.EndsWith("dbd", StringComparison.Ordinal) => LevelUnit.Dbd,
            // "ten" is in both attenuation and atenuación.
            _ when key.Contains("ten", StringComparison.Ordinal) || key.Contains("loss", StringComparison.Ordinal) => LevelUnit.Attenuation,
            _ when key.Contains("rel", StringComparison.Ordinal) || key.EndsWith("dbr", StringComparison.Ordinal) => LevelUnit.Relative,
            _ => LevelUnit.Unstated,
        };

    [GeneratedRegex(
        "^((offaxis)?(angle|angulo)|(azimuth|azimut|acimut|az|theta|phi)(angle)?(deg|degrees|grados|°)?$|(deg|degrees|grados)$)"
    )]
    private static partial Regex AngleHeading();

    [GeneratedRegex(
        """
            ^(?<elevation> elevation | elevacion | vertical(?!pol) )?
            ( (?<cut> hh | hv | vv | vh )
            | (?<port>[hv]) (orizontal | ertical)? pol
            | ( co | (?<cross> cross | x ) ) (polar | pol) (?<port>[hv]) (db | $)
            | (?<cross> cross | xpol | contra | cruzad )
            | co (pol | db | rel | at | gain | $)
            | horizontal | azimuth | gain | ganancia | at+en | loss | level | value | relative | db | $
            )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CutHeading();
}
