using Aiem.Formats.Cells;
using Aiem.Formats.Excel;
using Aiem.Formats.Patterns.TextFormats;
using ClosedXML.Excel;

namespace Aiem.Formats.Patterns;

/// <summary>The pattern workbook: for pattern NAME, its co-polar curve in sheet NAME-m and its cross-polar one in NAME-d.</summary>
public static class PatternWorkbook
{
    internal const string CoSuffix = "-m";
    internal const string CrossSuffix = "-d";

    private const int MaxSheetNameLength = 31;

    private static readonly NumberColumn[] Columns = [new("Ángulo (°)", "angle"), new("Ganancia (dB)", "gain")];

    /// <summary>Writes the two blank sheets of one pattern, to fill in and copy.</summary>
    public static void WriteTemplate(Stream output)
    {
        var blank = new Pattern
        {
            Id = "patron1",
            Curves = new() { Co = [], Cross = [] },
        };
        Write([blank], output);
    }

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

    internal static bool FitsSheetName(string stem, int maxLength) =>
        stem.Length <= maxLength && !stem.StartsWith('\'') && stem.IndexOfAny([':', '\\', '?', '*', '[', ']']) < 0;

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
}
