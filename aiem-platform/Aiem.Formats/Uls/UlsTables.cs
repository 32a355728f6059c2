using System.IO.Compression;
using System.Text.RegularExpressions;
using Aiem.Input.Files;
using Aiem.Input.Problems;

namespace Aiem.Formats.Uls;

/// <summary>One set of the FCC's tables, XX.dat, as they stand together in a folder or in a zip archive.</summary>
internal sealed partial class UlsTables(string name, ILookup<string, InputFile> files)
{
    private const string Extension = ".dat";

    public Spot Spot => new("file", name);

    /// <summary>The tables of which there are several files, as when two sets are uploaded together.</summary>
    public IEnumerable<string> Repeated => files.Where(table => table.Count() > 1).Select(table => table.Key);

    /// <summary>A set for each folder that has any, oldest first.</summary>
    public static List<UlsTables> InFolder(string folder, InputLog log) =>
        Within(
            Directory
                .EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 3 })
                .Select(InputFile.At),
            log
        );

    /// <summary>The archive must stay open while they are read.</summary>
    public static List<UlsTables> InZip(ZipArchive zip, string zipName, InputLog log) =>
        Within(zip.Entries.Select(entry => new InputFile($"{zipName}/{entry.FullName.Replace('\\', '/')}", entry.Open)), log);

    /// <summary>Tables that were named or uploaded one by one: a set for each folder, in the order given.</summary>
    public static List<UlsTables> Sets(IEnumerable<InputFile> files) =>
        [
            .. files
                .Where(IsTable)
                .GroupBy(file => Path.GetDirectoryName(file.Name) ?? "")
                .Select(folder => new UlsTables(folder.Key is "" ? "The ULS tables" : folder.Key, folder.ToLookup(TableOf))),
        ];

    /// <summary>Any of the FCC's, whether or not it is one of those that are read.</summary>
    public static bool IsTable(InputFile file) =>
        Path.GetFileName(file.Name) is { Length: 6 } fileName && fileName.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    public bool Has(string table) => files.Contains(table);

    /// <summary>Calls back with each row of a table, if the set has it.</summary>
    public void ForEachRow(string table, InputLog log, UlsRowReader.RowAction read)
    {
        if (files[table].FirstOrDefault() is { } file)
        {
            UlsRowReader.Read(file, table, log, read);
        }
    }

    /// <summary>A later set overwrites an earlier one, and only a date tells which that is: the FCC's weekdays do not say of which week.</summary>
    private static List<UlsTables> Within(IEnumerable<InputFile> found, InputLog log)
    {
        InputFile[] files = [.. found.OrderBy(file => file.Name, StringComparer.Ordinal)];
        var sets = Sets(files);
        foreach (var zip in files.Where(file => sets.Count > 0 && file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)))
        {
            log.Warn(zip.Spot, "only the tables beside this zip were read; to read it too, give it as an input of its own");
        }

        if (sets.Count > 1 && sets.Select(DateOf).OfType<string>().Distinct().Count() < sets.Count)
        {
            throw new UnreadableFileException(
                $"it has {sets.Count} sets of ULS tables, such as {sets[0].Spot.Description} and {sets[1].Spot.Description}, "
                    + "and their names have no dates like 2015-08-21 to order them by; give them one by one, oldest first"
            );
        }

        return [.. sets.OrderBy(DateOf, StringComparer.Ordinal)];
    }

    private static string? DateOf(UlsTables set) =>
        LastDate().Match(set.Spot.Description) is { Success: true } date ? string.Concat(date.Value.Where(char.IsAsciiDigit)) : null;

    private static string TableOf(InputFile file) => Path.GetFileName(file.Name)[..2].ToUpperInvariant();

    [GeneratedRegex("(?<![0-9])(19|20)[0-9]{2}[-_]?(0[1-9]|1[0-2])[-_]?[0-3][0-9](?![0-9])", RegexOptions.RightToLeft)]
    private static partial Regex LastDate();
}
