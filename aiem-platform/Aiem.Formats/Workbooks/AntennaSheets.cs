using Aiem.Formats.Cells;
using Aiem.Formats.Patterns;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;
using Aiem.Input.Text;
using Aiem.Input.Validation;
using ClosedXML.Excel;

namespace Aiem.Formats.Workbooks;

/// <summary>
/// For patterns that two sheets cannot hold. The sheet Antennas has a row of facts for each, and the stem of its sheets' names. Those end
/// in -m, -d, -hh, -hv, -vv or -vh, with an e after the hyphen for a vertical cut.
/// </summary>
internal static class AntennaSheets
{
    private const string SheetName = "Antennas";
    private const string StemHeading = "sheets";
    private const int MaxStemLength = 27;

    private static readonly Dictionary<string, string> SuffixByCut = new()
    {
        ["co"] = "m",
        ["cross"] = "d",
        ["hh"] = "hh",
        ["hv"] = "hv",
        ["vv"] = "vv",
        ["vh"] = "vh",
    };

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
            var stem = Enumerable
                .Range(index + 1, int.MaxValue / 2)
                .Select(number => $"antenna{number}")
                .Prepend(pattern.Id)
                .First(name => PatternWorkbook.FitsSheetName(name, MaxStemLength) && taken.Add(name));
            list.Row([.. PatternFacts.Of(pattern).Select(fact => fact.Value), stem]);
            foreach (var (plane, curves) in new[] { ("", pattern.Curves), ("e", pattern.Elevation ?? new()) })
            {
                curves
                    .Named()
                    .ToList()
                    .ForEach(cut => PatternWorkbook.AddSheet(workbook, $"{stem}-{plane}{SuffixByCut[cut.Name]}", cut.Points));
            }
        }

        list.Finish();
    }

    /// <returns>The sheets that are not its own.</returns>
    public static List<Sheet> Read(List<Sheet> sheets, StudyBuilder study)
    {
        if (sheets.Find(IsList) is not { } list)
        {
            return sheets;
        }

        var byName = sheets.ToLookup(sheet => sheet.Name, StringComparer.OrdinalIgnoreCase);
        var used = new HashSet<Sheet>(ReferenceEqualityComparer.Instance) { list };
        var fields = list.Rows[0]
            .Cells.Select(cell => Headings.Key(cell as string))
            .Select(key => PatternFacts.FieldOf(key) ?? key)
            .ToList();
        foreach (var row in list.Rows.Skip(1))
        {
            Dictionary<string, NumberTable> tables = [];
            var id = Text("id") ?? "";
            var horizontal = Curves("curves", "");
            var vertical = Curves("elevation", "e");
            var pattern = new Pattern
            {
                Id = id,
                Maker = Text("maker"),
                Model = Text("model"),
                LowMHz = Number("lowMHz"),
                HighMHz = Number("highMHz"),
                FrequencyMHz = Number("frequencyMHz"),
                GainDbi = Number("gainDbi"),
                DiameterM = Number("diameterM"),
                Type = Text("type"),
                Curves = horizontal,
                Elevation = vertical.Named().Any() ? vertical : null,
            };
            StudyValidation.Check(
                pattern,
                new((path, cause) => study.Log.Refuse(tables.GetValueOrDefault(path.Split('[')[0])?.SpotOf(path) ?? SpotOf(path), cause))
            );
            study.Add(pattern, SpotOf("id"));

            string? Text(string field) => fields.IndexOf(field) is >= 0 and var column ? row.Text(column) : null;

            Spot SpotOf(string field) =>
                list.SpotOf(row, fields.IndexOf(fields.Contains(field) ? field : StemHeading), $"pattern {PlainText.Shorten(id)}, {field}");

            double? Number(string field)
            {
                var reading = Text(field) is null
                    ? (Reading?)null
                    : CellNumbers.Read(row[fields.IndexOf(field)]!, mayBeThousands: field.EndsWith("MHz", StringComparison.Ordinal));
                if (reading?.Problem is { } cause)
                {
                    study.Log.Refuse(SpotOf(field), cause);
                }

                return reading?.Value;
            }

            PatternCurves Curves(string field, string plane) =>
                PatternCurves.Of(
                    SuffixByCut.SelectMany(
                        cut => byName[$"{Text(StemHeading) ?? id}-{plane}{cut.Value}"].Take(1),
                        (cut, sheet) =>
                        {
                            used.Add(sheet);
                            var table = tables[$"{field}.{cut.Key}"] = PatternWorkbook.TableOf(
                                sheet,
                                $"pattern {PlainText.Shorten(id)}, {cut.Key} curve"
                            );
                            return (cut.Key, (IReadOnlyList<CurvePoint>)table.ReadRows<CurvePoint>(study.Log));
                        }
                    )
                );
        }

        return sheets.FindAll(sheet => !used.Contains(sheet));
    }

    private static bool IsList(Sheet sheet) =>
        SheetName.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase)
        && sheet.Rows is [var heading, ..]
        && heading.Cells.Any(cell => Headings.Key(cell as string) is StemHeading);
}
