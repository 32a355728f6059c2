using System.IO.Compression;
using Aiem.Formats.Input;

namespace Aiem.Formats.Uls;

/// <summary>One set of the FCC's tables, XX.dat, as they stand together in a folder or in a zip archive.</summary>
internal sealed class UlsTables(string name, Dictionary<string, InputFile> files)
{
    private const string Extension = ".dat";

    public Spot Spot => new("file", name);

    /// <summary>A set for each folder that has any, in order of name, which for the FCC's daily files is that of time.</summary>
    public static List<UlsTables> InFolder(string folder) =>
        Sets(
            Directory
                .EnumerateFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 3 })
                .Select(InputFile.At)
        );

    /// <summary>The archive must stay open while they are read.</summary>
    public static List<UlsTables> InZip(ZipArchive zip, string zipName) =>
        Sets(zip.Entries.Select(entry => new InputFile($"{zipName}/{entry.FullName.Replace('\\', '/')}", entry.Open)));

    /// <summary>Tables that were named or uploaded one by one.</summary>
    public static List<UlsTables> Sets(IEnumerable<InputFile> files) =>
        [
            .. files
                .Where(IsTable)
                .GroupBy(file => Path.GetDirectoryName(file.Name) ?? "")
                .OrderBy(folder => folder.Key, StringComparer.Ordinal)
                .Select(folder => new UlsTables(
                    folder.Key is "" ? "The ULS tables" : folder.Key,
                    folder.DistinctBy(TableOf).ToDictionary(TableOf)
                )),
        ];

    /// <summary>Any of the FCC's, whether or not it is one of those that are read.</summary>
    public static bool IsTable(InputFile file) =>
        Path.GetFileName(file.Name) is { Length: 6 } fileName && fileName.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    public bool Has(string table) => files.ContainsKey(table);

    /// <summary>Calls back with each row of a table, if the set has it.</summary>
    public void ForEachRow(string table, InputLog log, UlsRowReader.RowAction read)
    {
        if (files.TryGetValue(table, out var file))
        {
            UlsRowReader.Read(file, table, log, read);
        }
    }

    private static string TableOf(InputFile file) => Path.GetFileName(file.Name)[..2].ToUpperInvariant();
}
