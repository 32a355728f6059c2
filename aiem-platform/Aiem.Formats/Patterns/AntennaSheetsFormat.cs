using Aiem.Formats.Cells;
using Aiem.Formats.Patterns.TextFormats;
using Aiem.Formats.Reading;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;
using Aiem.Input.Text;
using Aiem.Input.Validation;

namespace Aiem.Formats.Patterns;

/// <summary>Reads the patterns that <see cref="AntennaSheets"/> lays out.</summary>
internal sealed class AntennaSheetsFormat : ISheetFormat
{
    public string? Description => null;

    public string? AbsenceDescription => null;

    public bool HoldsLinks => false;

    public bool TryRead(Workbook workbook, StudyBuilder study)
    {
        if (workbook.Sheets.FirstOrDefault(IsList) is not { } list)
        {
            return false;
        }

        var sheetsByName = workbook.Sheets.ToLookup(sheet => sheet.Name, StringComparer.OrdinalIgnoreCase);
        var used = new HashSet<Sheet>(ReferenceEqualityComparer.Instance) { list };
        var fields = list.Rows[0]
            .Cells.Select(cell => Headings.Key(cell as string))
            .Select(key => PatternFacts.FieldOf(key) ?? key)
            .ToList();
        foreach (var row in list.Rows.Skip(1))
        {
            new RowReader(list, fields, row, study).Read(sheetsByName, used);
        }

        // The list would pass for a table of links, and the curves for pairs of sheets.
        workbook.Remove(used);
        return true;
    }

    private static bool IsList(Sheet sheet) =>
        AntennaSheets.SheetName.Equals(sheet.Name, StringComparison.OrdinalIgnoreCase)
        && sheet.Rows.Count > 0
        && sheet.Rows[0].Cells.Any(cell => Headings.Key(cell as string) is AntennaSheets.StemHeading);

    /// <param name="fields">What each column of the list holds.</param>
    private sealed class RowReader(Sheet list, List<string> fields, SheetRow row, StudyBuilder study)
    {
        private string Id => Text("id") ?? "";

        /// <param name="used">Receives the sheets of the pattern's curves.</param>
        public void Read(ILookup<string?, Sheet> sheetsByName, HashSet<Sheet> used)
        {
            Dictionary<string, NumberTable> tablesByPath = [];
            var horizontal = ReadCurves("curves", AntennaSheets.HorizontalPlane);
            var vertical = ReadCurves("elevation", AntennaSheets.VerticalPlane);
            var pattern = new Pattern
            {
                Id = Id,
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
            StudyValidation.Check(pattern, new Validator(Refuse));
            study.Add(pattern, LocationOf("id"));

            PatternCurves ReadCurves(string field, string plane)
            {
                var stem = Text(AntennaSheets.StemHeading) ?? Id;
                List<(string, IReadOnlyList<CurvePoint>)> curves = [];
                foreach (var cut in AntennaSheets.SuffixByCut.Keys)
                {
                    if (sheetsByName[AntennaSheets.NameOf(stem, plane, cut)].FirstOrDefault() is { } sheet)
                    {
                        var table = PatternWorkbook.TableOf(sheet, $"pattern {PlainText.Shorten(Id)}, {cut} curve");
                        used.Add(sheet);
                        tablesByPath[$"{field}.{cut}"] = table;
                        curves.Add((cut, table.ReadRows<CurvePoint>(study.Log)));
                    }
                }

                return PatternCurves.Of(curves);
            }

            void Refuse(string path, string cause)
            {
                var table = tablesByPath.GetValueOrDefault(path.Split('[')[0]);
                study.Log.Refuse(table?.LocationOf(path) ?? LocationOf(path), cause);
            }
        }

        private string? Text(string field)
        {
            var column = fields.IndexOf(field);
            return column < 0 ? null : row.Text(column);
        }

        private double? Number(string field)
        {
            var column = fields.IndexOf(field);
            if (column < 0 || row[column] is not { } cell)
            {
                return null;
            }

            var parsed = NumberParser.Parse(cell, mayBeThousands: field.EndsWith("MHz", StringComparison.Ordinal));
            if (parsed.Problem is not null)
            {
                study.Log.Refuse(LocationOf(field), parsed.Problem);
            }

            return parsed.Value;
        }

        private InputLocation LocationOf(string field)
        {
            var column = fields.IndexOf(fields.Contains(field) ? field : AntennaSheets.StemHeading);
            return list.LocationOf(row, column, $"pattern {PlainText.Shorten(Id)}, {field}");
        }
    }
}
