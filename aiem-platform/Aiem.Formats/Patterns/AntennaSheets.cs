using Aiem.Formats.Excel;
using Aiem.Formats.Patterns.TextFormats;
using ClosedXML.Excel;

namespace Aiem.Formats.Patterns;

/// <summary>
/// The sheets of patterns that say more than a pair of sheets can hold. The sheet Antennas has a row of facts for each pattern, with the
/// stem of its sheets' names. Those end in -m, -d, -hh, -hv, -vv or -vh, with an e after the hyphen for a vertical cut.
/// </summary>
internal static class AntennaSheets
{
    public const string SheetName = "Antennas";
    public const string StemHeading = "sheets";
    public const string HorizontalPlane = "";
    public const string VerticalPlane = "e";

    private const int MaxStemLength = 27;

    public static readonly Dictionary<string, string> SuffixByCut = new()
    {
        ["co"] = "m",
        ["cross"] = "d",
        ["hh"] = "hh",
        ["hv"] = "hv",
        ["vv"] = "vv",
        ["vh"] = "vh",
    };

    public static string NameOf(string stem, string plane, string cut) => $"{stem}-{plane}{SuffixByCut[cut]}";

    public static void Add(XLWorkbook workbook, IReadOnlyList<Pattern> patterns)
    {
        if (patterns.Count == 0)
        {
            return;
        }

        var taken = workbook
            .Worksheets.Select(sheet => sheet.Name[..Math.Max(0, sheet.Name.LastIndexOf('-'))])
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var list = new SheetWriter(workbook, SheetName).Heading([.. PatternFacts.Of(patterns[0]).Select(fact => fact.Field), StemHeading]);
        foreach (var (index, pattern) in patterns.Index())
        {
            var stem = pattern.Id;
            for (var number = index + 1; !PatternWorkbook.FitsSheetName(stem, MaxStemLength) || taken.Contains(stem); number++)
            {
                stem = $"antenna{number}";
            }

            taken.Add(stem);
            list.Row([.. PatternFacts.Of(pattern).Select(fact => fact.Value), stem]);
            AddCuts(workbook, stem, HorizontalPlane, pattern.Curves);
            AddCuts(workbook, stem, VerticalPlane, pattern.Elevation ?? new());
        }

        list.Finish();
    }

    private static void AddCuts(XLWorkbook workbook, string stem, string plane, PatternCurves curves)
    {
        foreach (var (cut, points) in curves.Named())
        {
            PatternWorkbook.AddSheet(workbook, NameOf(stem, plane, cut), points);
        }
    }
}
