using Aiem.Formats.Cells;
using Aiem.Formats.Reading;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;
using Aiem.Input.Validation;
using static Aiem.Formats.Patterns.PatternWorkbook;

namespace Aiem.Formats.Patterns;

/// <summary>Reads the pairs of sheets that <see cref="PatternWorkbook"/> lays out.</summary>
internal sealed class PatternWorkbookFormat : ISheetFormat
{
    public string? Description => null;

    public string AbsenceDescription => "none of patterns (NAME-m, NAME-d)";

    public bool HoldsLinks => false;

    public bool TryRead(Workbook workbook, StudyBuilder study)
    {
        var curveSheets = workbook.Sheets.Where(sheet => SuffixOf(sheet) is not null).ToList();
        var pairs = curveSheets.GroupBy(sheet => sheet.Name![..^CoSuffix.Length].TrimEnd(), StringComparer.OrdinalIgnoreCase);
        foreach (var pair in pairs)
        {
            ReadPattern(pair, study);
        }

        workbook.MarkRead(curveSheets);
        return curveSheets.Count > 0;
    }

    private static void ReadPattern(IGrouping<string, Sheet> pair, StudyBuilder study)
    {
        var co = Curve(pair, CoSuffix, "co-polar", study.Log);
        var cross = Curve(pair, CrossSuffix, "cross-polar", study.Log);
        var pattern = new Pattern
        {
            Id = pair.Key,
            Curves = new() { Co = co?.ReadRows<CurvePoint>(study.Log), Cross = cross?.ReadRows<CurvePoint>(study.Log) },
        };
        StudyValidation.Check(pattern, new Validator(Refuse));
        study.Add(pattern, pair.First().Location);

        void Refuse(string path, string cause)
        {
            // A missing co-polar curve has already been refused, as a missing sheet.
            if (path is not "curves")
            {
                var table = path.StartsWith("curves.cross", StringComparison.Ordinal) ? cross : co;
                study.Log.Refuse(table?.LocationOf(path) ?? pair.First().Location, cause);
            }
        }
    }

    private static NumberTable? Curve(IGrouping<string, Sheet> pair, string suffix, string kind, InputLog log)
    {
        var subject = $"pattern {pair.Key}, {kind} curve";
        var matches = pair.Where(sheet => SuffixOf(sheet) == suffix).ToArray();
        if (matches.Length == 1)
        {
            return TableOf(matches[0], subject);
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
