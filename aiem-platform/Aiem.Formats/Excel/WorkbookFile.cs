using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace Aiem.Formats.Excel;

/// <summary>Saves a workbook so that the same content always gives the same bytes.</summary>
internal static partial class WorkbookFile
{
    private const string PackageRelations = "_rels/.rels";

    // The earliest time that a zip archive can state.
    private static readonly DateTime NoTime = new(1980, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <param name="amend">Adds to the saved package what the library cannot write.</param>
    public static void Save(XLWorkbook workbook, Stream output, Action<Stream>? amend = null)
    {
        workbook.Properties.Author = "AIEM";
        workbook.Properties.Modified = NoTime;
        workbook.Properties.Created = NoTime;
        using var saved = new MemoryStream();
        workbook.SaveAs(saved);
        amend?.Invoke(saved);

        // The packaging library stamps each part with the time, and draws one part's name and the package's relation ids at random.
        using var source = new ZipArchive(saved, ZipArchiveMode.Read);
        using var target = new ZipArchive(output, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var part in source.Entries)
        {
            var copy = target.CreateEntry(RandomPartName().Replace(part.FullName, "core"));
            copy.LastWriteTime = NoTime;
            using var from = part.Open();
            using var to = copy.Open();
            if (part.FullName is PackageRelations)
            {
                var count = 0;
                var relations = RandomPartName().Replace(new StreamReader(from).ReadToEnd(), "core");
                to.Write(Encoding.UTF8.GetBytes(RelationId().Replace(relations, _ => $"Id=\"rId{++count}\"")));
            }
            else
            {
                from.CopyTo(to);
            }
        }
    }

    [GeneratedRegex(@"[0-9a-f]{32}(?=\.psmdcp)")]
    private static partial Regex RandomPartName();

    [GeneratedRegex("Id=\"[^\"]*\"")]
    private static partial Regex RelationId();
}
