using Aiem.Formats.AntennaModels;
using Aiem.Formats.Cells;
using Aiem.Formats.Csv;
using Aiem.Formats.Patterns.Parsing;

namespace Aiem.Formats.Patterns.TextFormats;

/// <summary>Reads a <see cref="ModelList"/>, which may lie among the patterns of a library.</summary>
internal static class ModelListCsv
{
    private const int MaxTitleRows = 20;

    /// <summary>Null if no separator gives it the headings of such a list.</summary>
    public static string? SeparatorOf(ArraySegment<byte> start) =>
        Array.Find(CsvRows.Separators, separator => CsvRows.Read(start, separator).Take(MaxTitleRows + 1).Any(IsHeading));

    public static ModelList Read(PatternFile file, string separator)
    {
        CsvWidth.Check(file.Utf8, separator[0]);
        var rows = CsvRows.Read(file.Utf8, separator).SkipWhile(row => !IsHeading(row)).ToList();
        var keys = KeysOf(rows[0]);
        var models = ModelColumn(keys);
        var makers = Array.FindIndex(keys, key => key.StartsWith("manufacturer", StringComparison.Ordinal));
        var diameters = Array.IndexOf(keys, "diameterm");
        var gains = Array.IndexOf(keys, "gaindbi");
        var listed = rows.Skip(1)
            .Select(row => new ListedModel(
                ModelNames.KeyOf(row.Text(models) ?? ""),
                makers < 0 ? null : row.Text(makers),
                Number(row, diameters, "the diameter"),
                Number(row, gains, "the gain")
            ));
        return new(Path.GetFileName(file.Name), isOfPrefixes: keys[models] is "antennamodelprefix", [.. listed]);

        double? Number(SheetRow row, int column, string what) =>
            column >= 0 && row.Text(column) is { } text ? file.Number(text, row.Number, what) : null;
    }

    private static bool IsHeading(SheetRow row) => ModelColumn(KeysOf(row)) >= 0;

    private static string[] KeysOf(SheetRow heading) => [.. heading.Cells.Select(cell => Headings.Key(cell as string))];

    private static int ModelColumn(string[] keys) => Array.FindIndex(keys, key => key is "standardmodel" or "antennamodelprefix");
}
