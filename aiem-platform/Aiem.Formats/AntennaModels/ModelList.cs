namespace Aiem.Formats.AntennaModels;

/// <summary>A table of antenna models with their sizes and gains, or of the prefixes of a category, as the WInnForum publishes them.</summary>
public sealed class ModelList
{
    private const double MaxGainDbi = 80;

    private readonly ILookup<string, ListedModel> byKey;

    internal ModelList(string name, bool isOfPrefixes, List<ListedModel> rows)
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
        if (IsOfPrefixes)
        {
            key = LongestListedPrefix(key);
        }

        var rows = byKey[key].ToList();
        if (key.Length == 0 || rows.Count == 0)
        {
            return null;
        }

        return rows[0] with
        {
            DiameterM = Agreed(rows.Select(row => row.DiameterM)),
            GainDbi = Agreed(rows.Select(row => row.GainDbi is <= MaxGainDbi ? row.GainDbi : null)),
        };
    }

    private string LongestListedPrefix(string key) =>
        Enumerable.Range(1, key.Length).Select(length => key[..length]).LastOrDefault(byKey.Contains, "");

    private static double? Agreed(IEnumerable<double?> figures)
    {
        var different = figures.Where(figure => figure > 0).Distinct().ToList();
        return different.Count == 1 ? different[0] : null;
    }
}
