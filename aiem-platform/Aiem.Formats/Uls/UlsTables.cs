using System.Text.RegularExpressions;
using Aiem.Input.Files;
using Aiem.Input.Problems;

namespace Aiem.Formats.Uls;

/// <summary>One set of the FCC's tables, XX.dat, as they stand together in a folder or in a zip archive.</summary>
internal sealed partial class UlsTables(string name, ILookup<string, InputFile> files)
{
    private const string Extension = ".dat";

    public InputLocation Location => new("file", name);

    /// <summary>The tables of which there are several files, as when two sets are uploaded together.</summary>
    public IEnumerable<string> Repeated => files.Where(table => table.Count() > 1).Select(table => table.Key);

    /// <summary>A set for each folder that the tables among the files lie in, in the order given.</summary>
    public static List<UlsTables> Sets(IEnumerable<InputFile> files) =>
        [
            .. files
                .Where(IsTable)
                .GroupBy(file => Path.GetDirectoryName(file.Name) ?? "")
                .Select(folder => new UlsTables(folder.Key is "" ? "The ULS tables" : folder.Key, folder.ToLookup(TableOf))),
        ];

    /// <summary>Any of the FCC's, whether or not it is one of those that are read.</summary>
    public static bool IsTable(InputFile file)
    {
        var fileName = Path.GetFileName(file.Name);
        return fileName.Length == 2 + Extension.Length && fileName.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);
    }

    public bool Has(string table) => files.Contains(table);

    /// <summary>Calls back with each row of a table, if the set has it.</summary>
    public void ForEachRow(string table, InputLog log, UlsRowReader.RowAction read)
    {
        if (files[table].FirstOrDefault() is { } file)
        {
            UlsRowReader.Read(file, table, log, read);
        }
    }

    /// <summary>
    /// The sets among the files of a folder or an archive, oldest first, since a later set overwrites an earlier one. Only a date in the
    /// name can order them: the FCC names its daily files by weekday, and does not say of which week.
    /// </summary>
    public static List<UlsTables> SetsByDate(IReadOnlyList<InputFile> files, InputLog log)
    {
        var sets = Sets(files);
        if (sets.Count == 0)
        {
            return [];
        }

        foreach (var zip in files.Where(file => file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)))
        {
            log.Warn(zip.Location, "only the tables beside this zip were read; to read it too, give it as an input of its own");
        }

        if (sets.Count > 1 && sets.Select(DateOf).OfType<string>().Distinct().Count() < sets.Count)
        {
            throw new UnreadableFileException(
                $"it has {sets.Count} sets of ULS tables, such as {sets[0].Location.Description} and {sets[1].Location.Description}, "
                    + "and their names have no dates like 2015-08-21 to order them by; give them one by one, oldest first"
            );
        }

        return [.. sets.OrderBy(DateOf, StringComparer.Ordinal)];
    }

    private static string? DateOf(UlsTables set)
    {
        var date = LastDate().Match(set.Location.Description);
        return date.Success ? string.Concat(date.Value.Where(char.IsAsciiDigit)) : null;
    }

    private static string TableOf(InputFile file) => Path.GetFileName(file.Name)[..2].ToUpperInvariant();

    [GeneratedRegex("(?<![0-9])(19|20)[0-9]{2}[-_]?(0[1-9]|1[0-2])[-_]?[0-3][0-9](?![0-9])", RegexOptions.RightToLeft)]
    private static partial Regex LastDate();
}
