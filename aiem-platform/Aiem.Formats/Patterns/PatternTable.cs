using System.Text;
using System.Text.RegularExpressions;
using Aiem.Formats.Cells;
using Aiem.Formats.FlatTable;
using Aiem.Formats.Reports;
using Aiem.Input.Text;

namespace Aiem.Formats.Patterns;

/// <summary>A pattern as CSV: rows of a fact and its value, and then a column of angles and one for each cut.</summary>
internal static partial class PatternTable
{
    private const int RowsSearched = 40;

    private static readonly string[] Separators = [";", "\t", "|", ",", " "];

    /// <summary>Null if no separator gives it a table of angles.</summary>
    public static string? SeparatorOf(ArraySegment<byte> start) =>
        Array.Find(Separators, separator => FirstRowOf([.. Rows(start, separator).Take(RowsSearched)]) >= 0);

    public static Draft Read(PatternFile file, string separator)
    {
        var draft = new Draft(file) { GainUnitIsStated = false };
        var rows = Rows(file.Utf8, separator).ToList();
        var first = FirstRowOf(rows);
        foreach (var row in rows[..first])
        {
            TakeFact(row, draft);
        }

        var hasHeading = IsHeading(rows[first]);
        if (hasHeading && WithUnits(rows[first], rows.ElementAtOrDefault(first + 1)) is { } heading)
        {
            rows[first] = heading;
            rows.RemoveAt(first + 1);
        }

        var (angles, columns) = hasHeading ? ColumnsOf(rows[first], draft, file) : (0, Unheaded(rows[first], file));
        draft.Cuts.AddRange(columns.Values);
        foreach (var row in rows[(hasHeading ? first + 1 : first)..].Where(row => row.Text(0) is not ['#', ..]))
        {
            if (row.Cells.Length > rows[first].Width)
            {
                file.Refuse(
                    row.Number,
                    $"it has {row.Cells.Length} cells, and the first row only {rows[first].Width}; quote any number with a decimal comma"
                );
                continue;
            }

            var angleDeg = file.Number(row.Text(angles) ?? "", row.Number, "the angle");
            foreach (var (column, cut) in columns.Where(column => row[column.Key] is not null))
            {
                cut.Samples.Add(new(angleDeg, file.Number(row.Text(column)!, row.Number, "the value"), row.Number));
            }
        }

        draft.Cuts.RemoveAll(cut => cut.Samples.Count == 0);
        return draft;
    }

    /// <returns>What it left empty.</returns>
    public static IEnumerable<string> Write(Pattern pattern, Stream output)
    {
        using var csv = new SafeCsvWriter(output);
        foreach (var (field, value) in PatternFacts.Of(pattern))
        {
            csv.Row(field, value);
        }

        (string Heading, IReadOnlyList<CurvePoint> Points)[] cuts =
        [
            .. pattern.Curves.Named().Select(cut => ($"{cut.Name} relative dB", cut.Points.AllRound())),
            .. pattern.Elevation?.Named().Select(cut => ($"elevation {cut.Name} relative dB", cut.Points)) ?? [],
        ];
        csv.Row(["angleDeg", .. cuts.Select(cut => cut.Heading)]);
        var byAngle = Array.ConvertAll(cuts, cut => cut.Points.ToLookup(point => point.AngleDeg, double? (point) => point.GainDb));
        foreach (var angleDeg in byAngle.SelectMany(cut => cut, (_, gains) => gains.Key).Distinct().Order())
        {
            for (var step = 0; step < byAngle.Max(cut => cut[angleDeg].Count()); step++)
            {
                csv.Row([angleDeg, .. byAngle.Select(object? (cut) => cut[angleDeg].ElementAtOrDefault(step))]);
            }
        }

        return PatternFacts.Lacking(pattern);
    }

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

    private static IEnumerable<SheetRow> Rows(ArraySegment<byte> text, string separator) =>
        separator is " "
            ? PatternFile.LinesOf(Encoding.UTF8.GetString(text)).Select(Words).OfType<SheetRow>()
            : CsvSheet.Rows(text, separator);

    private static SheetRow? Words(Line line)
    {
        var words = line.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return SheetRow.From(line.Number, words.Length, column => words[column]);
    }

    private static bool HasNumber(SheetRow row) => row.Cells.Any(IsNumber);

    private static bool IsNumber(object? cell) => cell is string text && PatternFile.IsNumber(text);

    /// <summary>A table of sites may have an azimuth too, but no cut.</summary>
    private static bool IsHeading(SheetRow row)
    {
        var keys = row.Cells.Select(cell => Headings.Key(cell as string)).Where(key => key.Length > 0).ToList();
        return keys.FindIndex(AngleHeading().IsMatch) is >= 0 and var angles
            && keys.Where((_, column) => column != angles).Any(CutHeading().IsMatch);
    }

    /// <summary>Null unless the next row holds the heading's units.</summary>
    private static SheetRow? WithUnits(SheetRow heading, SheetRow? next)
    {
        var joined = heading with { Cells = [.. heading.Cells.Select(object? (cell, column) => $"{cell} {next?[column]}")] };
        return next is not null && !HasNumber(next) && IsHeading(joined) ? joined : null;
    }

    /// <summary>Its heading, which a row of units may follow, or else 0 if it starts with nothing but pairs of numbers. Otherwise -1.</summary>
    private static int FirstRowOf(List<SheetRow> rows)
    {
        var start = rows[..Math.Min(rows.Count, RowsSearched)];
        if (
            start.FindIndex(IsHeading) is >= 0 and var heading
            && (heading + 1 == start.Count || start.Skip(heading + 1).Take(2).Any(HasNumber))
        )
        {
            return heading;
        }

        if (start.Count >= 2 && start.Take(2).All(row => row.Cells.Length is 2 or 3 && row.Cells.All(IsNumber)))
        {
            return 0;
        }

        return -1;
    }

    private static void TakeFact(SheetRow row, Draft draft)
    {
        var key = Headings.Key(row.Text(0));
        if (
            PatternFacts.FieldOf(
                key switch
                {
                    "frequencyghz" => "frequency",
                    "diameterft" => "diameter",
                    _ => key,
                }
            )
                is not { } field
            || row.Text(1) is not { } value
        )
        {
            return;
        }

        // An unquoted decimal comma, or a name with a comma, has spilt into the next cells.
        var whole = row.Cells.Length > 2 ? string.Join(row.Text(2) is [>= '0' and <= '9', ..] ? "," : " ", row.Cells[1..]) : value;
        draft.Set(
            field,
            key is [.., 'g', 'h', 'z'] ? $"{whole} GHz"
                : key is [.., 'f', 't'] ? $"{whole} ft"
                : whole,
            row.Number
        );
        if (field is "gainDbi")
        {
            draft.GainIsDbd = key.EndsWith("dbd", StringComparison.Ordinal);
            draft.GainUnitIsStated = key is [.., 'd', 'b', 'i' or 'd'];
        }
    }

    private static Dictionary<int, DraftCut> Unheaded(SheetRow first, PatternFile file)
    {
        file.Assume("it has no headings, and its columns were read as the angle, the co-polar cut and any cross-polar one");
        return Enumerable
            .Range(1, first.Cells.Length - 1)
            .ToDictionary(column => column, column => new DraftCut(column == 1 ? "co" : "cross", false, first.Number));
    }

    private static (int Angles, Dictionary<int, DraftCut> Cuts) ColumnsOf(SheetRow heading, Draft draft, PatternFile file)
    {
        string[] keys = [.. heading.Cells.Select(cell => Headings.Key(cell as string))];
        var angles = Array.FindIndex(keys, AngleHeading().IsMatch);
        var cuts = new Dictionary<int, DraftCut>();
        var units = new HashSet<LevelUnit>();
        foreach (var (column, key) in keys.Index().Where(key => key.Index != angles && key.Item.Length > 0))
        {
            if (CutHeading().Match(key) is not { Success: true, Groups: var parts })
            {
                file.Warn(heading.Number, $"the column {PlainText.Quote(heading.Text(column)!)} names no cut, and was not read");
                continue;
            }

            var isCross = parts["cross"].Success || key.Contains("cross", StringComparison.Ordinal);
            var port = parts["port"].Value;
            var name =
                parts["cut"].Success ? parts["cut"].Value
                : port is ""
                    ? isCross ? "cross"
                        : "co"
                : port + (port is "h" == isCross ? "v" : "h");
            if (parts["elevation"].Value is "vertical")
            {
                file.Assume("a column headed vertical was read as the vertical plane; head a polarization hh or vv");
            }

            var cut = new DraftCut(name, parts["elevation"].Success, heading.Number);
            if (cuts.Values.Any(other => (other.Name, other.IsElevation) == (cut.Name, cut.IsElevation)))
            {
                file.Refuse(
                    heading.Number,
                    $"the column {PlainText.Quote(heading.Text(column)!)} is a second one for the {name} cut; head them co and cross, or hh, hv, vv and vh"
                );
            }

            cuts[column] = cut;
            units.Add(UnitOf(key));
        }

        // Beside dBi, plain dB is surely something else.
        var hasPlainDb = cuts.Keys.Any(column => UnitOf(keys[column]) is LevelUnit.Unstated && keys[column] is [.., 'd', 'b']);
        if (units.Remove(LevelUnit.Unstated) && units.Count == 1)
        {
            file.Assume("a column names no unit, and was read in that of the others");
        }

        if (units.Count > 1 || (hasPlainDb && units.Overlaps([LevelUnit.Dbi, LevelUnit.Dbd])))
        {
            file.Refuse(heading.Number, "its columns are in different units");
        }

        draft.Unit = units.FirstOrDefault();
        return (angles, cuts);
    }

    private static LevelUnit UnitOf(string key) =>
        key switch
        {
            [.., 'd', 'b', 'i'] => LevelUnit.Dbi,
            [.., 'd', 'b', 'd'] => LevelUnit.Dbd,
            _ when key.Contains("ten", StringComparison.Ordinal) || key.Contains("loss", StringComparison.Ordinal) => LevelUnit.Attenuation,
            _ when key.Contains("rel", StringComparison.Ordinal) || key.EndsWith("dbr", StringComparison.Ordinal) => LevelUnit.Relative,
            _ => LevelUnit.Unstated,
        };
}
