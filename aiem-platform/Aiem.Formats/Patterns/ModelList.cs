using Aiem.Formats.Cells;
using Aiem.Formats.FlatTable;

namespace Aiem.Formats.Patterns;

/// <summary>A table of antenna models with their sizes and gains, or of the prefixes of a category, as the WInnForum publishes them.</summary>
public sealed class ModelList
{
    private const double MaxGainDbi = 80;
    private const int MaxTitleRows = 20;

    private readonly ILookup<string, ListedModel> byKey;

    private ModelList(string name, bool isOfPrefixes, List<ListedModel> rows)
    {
        Name = name;
        IsOfPrefixes = isOfPrefixes;
        Rows = rows;
        byKey = rows.ToLookup(row => row.Key);
    }

    public string Name { get; }

    public bool IsOfPrefixes { get; }

    public IReadOnlyList<ListedModel> Rows { get; }

    /// <summary>Null if it is not listed. A figure on which its rows disagree, or which no antenna has, is null.</summary>
    public ListedModel? Find(string model)
    {
        var key = ModelNames.KeyOf(model);
        var rows = byKey[
            IsOfPrefixes ? Enumerable.Range(1, key.Length).Select(length => key[..length]).LastOrDefault(byKey.Contains, "") : key
        ]
            .ToList();
        return key.Length == 0 || rows is not [var first, ..] || first.Key.Length == 0
            ? null
            : first with
            {
                DiameterM = Agreed(rows.Select(row => row.DiameterM)),
                GainDbi = Agreed(rows.Select(row => row.GainDbi is <= MaxGainDbi ? row.GainDbi : null)),
            };

        static double? Agreed(IEnumerable<double?> figures) =>
            figures.Where(figure => figure > 0).Distinct().ToList() is [var only] ? only : null;
    }

    /// <summary>Null if no separator gives it the headings of such a list.</summary>
    internal static string? SeparatorOf(ArraySegment<byte> start) =>
        Array.Find(CsvSheet.Separators, separator => CsvSheet.Rows(start, separator).Take(MaxTitleRows + 1).Any(IsHeading));

    internal static ModelList Read(PatternFile file, string separator)
    {
        CsvWidth.Check(file.Utf8, separator[0]);
        var rows = CsvSheet.Rows(file.Utf8, separator).SkipWhile(row => !IsHeading(row)).ToList();
        var keys = KeysOf(rows[0]);
        var models = ModelColumn(keys);
        var makers = Array.FindIndex(keys, key => key.StartsWith("manufacturer", StringComparison.Ordinal));
        var diameters = Array.IndexOf(keys, "diameterm");
        var gains = Array.IndexOf(keys, "gaindbi");
        return new(
            Path.GetFileName(file.Name),
            keys[models] is "antennamodelprefix",
            [
                .. rows.Skip(1)
                    .Select(row => new ListedModel(
                        ModelNames.KeyOf(row.Text(models) ?? ""),
                        makers < 0 ? null : row.Text(makers),
                        Number(row, diameters, "the diameter"),
                        Number(row, gains, "the gain")
                    )),
            ]
        );

        double? Number(SheetRow row, int column, string what) =>
            column >= 0 && row.Text(column) is { } text ? file.Number(text, row.Number, what) : null;
    }

    private static bool IsHeading(SheetRow row) => ModelColumn(KeysOf(row)) >= 0;

    private static string[] KeysOf(SheetRow heading) => [.. heading.Cells.Select(cell => Headings.Key(cell as string))];

    private static int ModelColumn(string[] keys) => Array.FindIndex(keys, key => key is "standardmodel" or "antennamodelprefix");
}
