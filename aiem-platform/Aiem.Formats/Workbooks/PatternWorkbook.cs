using Aiem.Formats.Cells;
using Aiem.Formats.Patterns;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;
using Aiem.Input.Validation;
using ClosedXML.Excel;

namespace Aiem.Formats.Workbooks;

/// <summary>The pattern workbook: for pattern NAME, its co-polar curve in sheet NAME-m and its cross-polar one in NAME-d.</summary>
public static class PatternWorkbook
{
    private const int MaxSheetNameLength = 31;
    private const string CoSuffix = "-m";
    private const string CrossSuffix = "-d";

    private static readonly NumberColumn[] Columns = [new("Ángulo (°)", "angle"), new("Ganancia (dB)", "gain")];

    /// <summary>Writes the two blank sheets of one pattern, to fill in and copy.</summary>
    public static void WriteTemplate(Stream output) =>
        Write(
            [
                new()
                {
                    Id = "patron1",
                    Curves = new() { Co = [], Cross = [] },
                },
            ],
            output
        );

    public static void Write(IReadOnlyList<Pattern> patterns, Stream output)
    {
        using var workbook = new XLWorkbook();
        AddSheets(workbook, patterns);
        WorkbookFile.Save(workbook, output);
    }

    /// <summary>Whether two sheets hold all of a pattern. Any other is listed in <see cref="AntennaSheets"/>.</summary>
    internal static bool CanHold(Pattern pattern) =>
        pattern is { Curves: { Co: not null, Cross: not null, Hh: null, Hv: null, Vv: null, Vh: null }, Elevation: null }
        && PatternFacts.Of(pattern).All(fact => fact.Field is "id" || fact.Value is null)
        && FitsSheetName(pattern.Id, MaxSheetNameLength - CoSuffix.Length);

    internal static bool FitsSheetName(string stem, int longest) =>
        stem.Length <= longest && stem is not ['\'', ..] && stem.IndexOfAny([':', '\\', '?', '*', '[', ']']) < 0;

    internal static void AddSheets(XLWorkbook workbook, IReadOnlyList<Pattern> patterns)
    {
        foreach (var pattern in patterns.Where(CanHold))
        {
            AddSheet(workbook, pattern.Id + CoSuffix, pattern.Curves.Co!);
            AddSheet(workbook, pattern.Id + CrossSuffix, pattern.Curves.Cross!);
        }

        AntennaSheets.Add(workbook, [.. patterns.Where(pattern => !CanHold(pattern))]);
    }

    internal static void AddSheet(XLWorkbook workbook, string name, IReadOnlyList<CurvePoint> points)
    {
        var sheet = new SheetWriter(workbook, name).Heading(Columns.Select(column => column.Heading));
        foreach (var point in points)
        {
            sheet.Row([point.AngleDeg, point.GainDb]);
        }

        sheet.Finish();
    }

    internal static NumberTable TableOf(Sheet sheet, string subject) => new(sheet, Columns, subject);

    internal static bool Recognizes(IReadOnlyList<Sheet> sheets) => sheets.Any(Holds);

    internal static bool Holds(Sheet sheet) => SuffixOf(sheet) is not null;

    internal static void Read(IReadOnlyList<Sheet> sheets, StudyBuilder study)
    {
        var curveSheets = sheets.Where(Holds);
        foreach (var pair in curveSheets.GroupBy(sheet => sheet.Name![..^CoSuffix.Length].TrimEnd(), StringComparer.OrdinalIgnoreCase))
        {
            var co = Curve(pair, CoSuffix, "co-polar", study.Log);
            var cross = Curve(pair, CrossSuffix, "cross-polar", study.Log);
            var pattern = new Pattern
            {
                Id = pair.Key,
                Curves = new() { Co = co?.ReadRows<CurvePoint>(study.Log), Cross = cross?.ReadRows<CurvePoint>(study.Log) },
            };
            StudyValidation.Check(
                pattern,
                new Validator(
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
            return TableOf(sheet, subject);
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
