using System.Text;
using Aiem.Formats.Cells;
using Aiem.Formats.Csv;
using Aiem.Formats.Patterns.Parsing;

namespace Aiem.Formats.Patterns.TextFormats;

/// <summary>A pattern as CSV: rows of a fact and its value, and then a column of angles and one for each cut.</summary>
internal static class PatternTable
{
    private const int RowsSearched = 40;

    private static readonly string[] Separators = [";", "\t", "|", ",", " "];

    /// <summary>Null if no separator gives it a table of angles.</summary>
    public static string? SeparatorOf(ArraySegment<byte> start) =>
        Array.Find(Separators, separator => FirstRowOf([.. Rows(start, separator).Take(RowsSearched)]) >= 0);

    public static RawPattern Read(PatternFile file, string separator)
    {
        CsvWidth.Check(file.Utf8, separator[0]);
        var raw = new RawPattern(file) { Header = { GainUnitIsStated = false } };
        var rows = Rows(file.Utf8, separator).ToList();
        var first = FirstRowOf(rows);
        foreach (var row in rows[..first])
        {
            TakeFact(row, raw);
        }

        var anglesColumn = 0;
        var firstValues = first;
        Dictionary<int, RawCut> columns;
        if (PatternColumns.IsHeading(rows[first]))
        {
            if (WithUnits(rows[first], rows.ElementAtOrDefault(first + 1)) is { } heading)
            {
                rows[first] = heading;
                rows.RemoveAt(first + 1);
            }

            firstValues++;
            anglesColumn = PatternColumns.AnglesIn(rows[first]);
            columns = PatternColumns.CutsIn(rows[first], file);
            raw.Unit = PatternColumns.UnitOf(rows[first], columns.Keys, file);
        }
        else
        {
            columns = Unheaded(rows[first], file);
        }

        raw.Cuts.AddRange(columns.Values);
        foreach (var row in rows[firstValues..].Where(row => !IsComment(row)))
        {
            if (row.Cells.Length > rows[first].Width)
            {
                file.Refuse(
                    row.Number,
                    $"it has {row.Cells.Length} cells, and the first row only {rows[first].Width}; quote any number with a decimal comma"
                );
                continue;
            }

            var angleDeg = file.Number(row.Text(anglesColumn) ?? "", row.Number, "the angle");
            foreach (var (column, cut) in columns.Where(column => row[column.Key] is not null))
            {
                cut.Samples.Add(new(angleDeg, file.Number(row.Text(column)!, row.Number, "the value"), row.Number));
            }
        }

        raw.Cuts.RemoveAll(cut => cut.Samples.Count == 0);
        return raw;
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
        var anglesDeg = byAngle.SelectMany(cut => cut, (_, gains) => gains.Key).Distinct().Order();
        foreach (var angleDeg in anglesDeg)
        {
            for (var step = 0; step < byAngle.Max(cut => cut[angleDeg].Count()); step++)
            {
                csv.Row([angleDeg, .. byAngle.Select(object? (cut) => cut[angleDeg].ElementAtOrDefault(step))]);
            }
        }

        return PatternFacts.Lacking(pattern);
    }

    private static IEnumerable<SheetRow> Rows(ArraySegment<byte> text, string separator)
    {
        if (separator is " ")
        {
            return PatternFile.LinesOf(Encoding.UTF8.GetString(text)).Select(Words).OfType<SheetRow>();
        }

        return CsvRows.Read(text, separator);
    }

    private static SheetRow? Words(TextLine line)
    {
        var words = line.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return SheetRow.From(line.Number, words.Length, column => words[column]);
    }

    private static bool HasNumber(SheetRow row) => row.Cells.Any(IsNumber);

    private static bool IsNumber(object? cell) => cell is string text && PatternFile.IsNumber(text);

    private static bool IsComment(SheetRow row) => row.Text(0)?.StartsWith('#') is true;

    /// <summary>Null unless the next row holds the heading's units.</summary>
    private static SheetRow? WithUnits(SheetRow heading, SheetRow? next)
    {
        if (next is null || HasNumber(next))
        {
            return null;
        }

        var joined = heading with { Cells = [.. heading.Cells.Select(object? (cell, column) => $"{cell} {next[column]}")] };
        return PatternColumns.IsHeading(joined) ? joined : null;
    }

    /// <summary>The index of the heading, which a row of units may follow. Without one, 0 if the rows start with plain numbers, and otherwise -1.</summary>
    private static int FirstRowOf(List<SheetRow> rows)
    {
        var start = rows[..Math.Min(rows.Count, RowsSearched)];
        var heading = start.FindIndex(PatternColumns.IsHeading);
        if (heading >= 0 && (heading + 1 == start.Count || start.Skip(heading + 1).Take(2).Any(HasNumber)))
        {
            return heading;
        }

        if (start.Count >= 2 && start.Take(2).All(row => row.Cells.Length is 2 or 3 && row.Cells.All(IsNumber)))
        {
            return 0;
        }

        return -1;
    }

    private static void TakeFact(SheetRow row, RawPattern raw)
    {
        var key = Headings.Key(row.Text(0));
        var (field, unit) = key switch
        {
            "frequencyghz" => ("frequencyMHz", " GHz"),
            "diameterft" => ("diameterM", " ft"),
            _ => (PatternFacts.FieldOf(key), ""),
        };
        if (field is null || row.Text(1) is not { } value)
        {
            return;
        }

        // An unquoted decimal comma, or a name with a comma, has spilt into the next cells.
        if (row.Cells.Length > 2)
        {
            var isDecimal = row.Text(2) is { } next && char.IsAsciiDigit(next[0]);
            value = string.Join(isDecimal ? "," : " ", row.Cells[1..]);
        }

        raw.Header.Set(field, value + unit, row.Number);
        if (field is "gainDbi")
        {
            raw.Header.GainIsDbd = key is "gaindbd";
            raw.Header.GainUnitIsStated = key is "gaindbd" or "gaindbi" or "gananciadbi";
        }
    }

    private static Dictionary<int, RawCut> Unheaded(SheetRow first, PatternFile file)
    {
        file.Assume("it has no headings, and its columns were read as the angle, the co-polar cut and any cross-polar one");
        return Enumerable
            .Range(1, first.Cells.Length - 1)
            .ToDictionary(column => column, column => new RawCut(column == 1 ? "co" : "cross", false, first.Number));
    }
}
