using Aiem.Formats.Checks;
using Aiem.Formats.Input;
using Aiem.Formats.Sheets;
using ClosedXML.Excel;

namespace Aiem.Formats.Workbooks;

/// <summary>The pattern workbook: for pattern NAME, its co-polar curve in sheet NAME-m and its cross-polar one in NAME-d.</summary>
public static class PatternWorkbook
{
    private const int LongestSheetName = 31;
    private const string CoSuffix = "-m";
    private const string CrossSuffix = "-d";

    private static readonly NumberColumn[] Columns = [new("Ángulo (°)", "angle"), new("Ganancia (dB)", "gain")];

    /// <summary>Writes the two blank sheets of one pattern, to fill in and copy.</summary>
    public static void WriteTemplate(Stream output)
    {
        using var workbook = new XLWorkbook();
        AddSheets(
            workbook,
            [
                new()
                {
                    Id = "patron1",
                    Curves = new() { Co = [], Cross = [] },
                },
            ]
        );
        WorkbookFile.Save(workbook, output);
    }

    /// <summary>Whether a pattern has just the two curves, and a name that fits a sheet.</summary>
    public static bool CanHold(Pattern pattern) =>
        pattern.Curves is { Co: not null, Cross: not null, Hh: null, Hv: null, Vv: null, Vh: null }
        && pattern.Id is { Length: <= LongestSheetName - 2 } and not ['\'', ..]
        && pattern.Id.IndexOfAny([':', '\\', '?', '*', '[', ']']) < 0;

    internal static void AddSheets(XLWorkbook workbook, IEnumerable<Pattern> patterns)
    {
        foreach (var pattern in patterns)
        {
            foreach (var (suffix, points) in new[] { (CoSuffix, pattern.Curves.Co!), (CrossSuffix, pattern.Curves.Cross!) })
            {
                var sheet = new SheetWriter(workbook, pattern.Id + suffix).Heading(Columns.Select(column => column.Heading));
                foreach (var point in points)
                {
                    sheet.Row([point.AngleDeg, point.GainDb]);
                }

                sheet.Finish();
            }
        }
    }

    internal static bool Recognizes(IReadOnlyList<Sheet> sheets) => sheets.Any(Holds);

    internal static bool Holds(Sheet sheet) => SuffixOf(sheet) is not null;

    internal static void Read(IReadOnlyList<Sheet> sheets, StudyBuilder study)
    {
        var curveSheets = sheets.Where(Holds);
        foreach (var pair in curveSheets.GroupBy(sheet => sheet.Name![..^CoSuffix.Length].TrimEnd(), StringComparer.OrdinalIgnoreCase))
        {
            var (co, cross) = (Curve(pair, CoSuffix, "co-polar", study.Log), Curve(pair, CrossSuffix, "cross-polar", study.Log));
            var pattern = new Pattern
            {
                Id = pair.Key,
                Curves = new() { Co = co?.ReadRows<CurvePoint>(study.Log), Cross = cross?.ReadRows<CurvePoint>(study.Log) },
            };
            StudyChecks.Check(
                pattern,
                new Checker(
                    (path, cause) =>
                    {
                        if (path is not "curves")
                        {
                            var table = path.StartsWith("curves.cross", StringComparison.Ordinal) ? cross : co;
                            study.Log.Refuse(table?.SpotOf(path) ?? pair.First().Spot, cause);
                        }
                    }
                )
            );
            study.Add(pattern, pair.First().Spot);
        }
    }

    private static NumberTable? Curve(IGrouping<string, Sheet> pair, string suffix, string kind, InputLog log)
    {
        var subject = $"pattern {pair.Key}, {kind} curve";
        var matches = pair.Where(sheet => SuffixOf(sheet) == suffix).ToArray();
        if (matches is [var sheet])
        {
            return new(sheet, Columns, subject);
        }

        log.Refuse(
            new(pair.Key + suffix, $"{pair.First().FileName}, sheet {pair.Key}{suffix} ({subject})"),
            matches.Length == 0 ? "the sheet is missing" : "two sheets have this name"
        );
        return null;
    }

    private static string? SuffixOf(Sheet sheet) =>
        Array.Find([CoSuffix, CrossSuffix], suffix =>
            sheet.Name is { Length: > 2 } name && name.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
        );
}
