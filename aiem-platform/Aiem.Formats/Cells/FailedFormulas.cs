using System.Buffers.Binary;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Aiem.Input.Files;
using OpenMcdf;

namespace Aiem.Formats.Cells;

/// <summary>
/// Finds the cells whose formula gave an error or was never calculated, with the text to show for each. ExcelDataReader reports
/// them as empty, and an empty frequency and power would quietly turn a transmitter off.
/// </summary>
internal static class FailedFormulas
{
    public static Dictionary<CellAddress, string> In(InputFile file) =>
        file.Start(2) is [(byte)'P', (byte)'K'] ? InXlsx(file) : InXls(file);

    private static Dictionary<CellAddress, string> InXlsx(InputFile file)
    {
        using var zip = file.OpenZip(InputLimits.UnzippedWorkbookBytes);
        var targets = Elements(zip, "xl/_rels/workbook.xml.rels", "Relationship")
            .ToDictionary(relation => relation.Attribute("Id")!.Value, relation => relation.Attribute("Target")!.Value);
        Dictionary<CellAddress, string> failed = [];
        foreach (var (index, sheet) in Elements(zip, "xl/workbook.xml", "sheet").Index())
        {
            if (
                targets.TryGetValue(
                    sheet.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName is "id")?.Value ?? "",
                    out var target
                )
            )
            {
                using var part = OpenPart(zip, target.StartsWith('/') ? target[1..] : $"xl/{target}");
                ScanSheet(part, index, failed);
            }
        }

        return failed;
    }

    private static void ScanSheet(XmlReader xml, int sheet, Dictionary<CellAddress, string> failed)
    {
        var row = -1;
        var column = -1;
        var type = (string?)null;
        while (xml.Read())
        {
            switch (xml.NodeType is XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    row = xml.GetAttribute("r") is { } number ? int.Parse(number) - 1 : row + 1;
                    column = -1;
                    break;
                case "c":
                    column = xml.GetAttribute("r") is { } name ? ColumnOf(name) : column + 1;
                    type = xml.GetAttribute("t");
                    break;
                case "f" when type is not "str":
                    failed[new(sheet, row, column)] = $"={TextOf(xml)}";
                    break;
                case "v" or "is" when type is "e":
                    failed[new(sheet, row, column)] = TextOf(xml);
                    break;
                case "v" or "is" when failed.ContainsKey(new(sheet, row, column)) && (xml.LocalName is "is" || TextOf(xml).Length > 0):
                    failed.Remove(new(sheet, row, column));
                    break;
                default:
                    break;
            }
        }

        static string TextOf(XmlReader xml) => !xml.IsEmptyElement && xml.Read() ? xml.Value : "";

        static int ColumnOf(string cell) => cell.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, letter) => 26 * sum + (letter & 31)) - 1;
    }

    private static IEnumerable<XElement> Elements(ZipArchive zip, string path, string name)
    {
        using var part = OpenPart(zip, path);
        return XDocument.Load(part).Descendants().Where(element => element.Name.LocalName == name);
    }

    private static XmlReader OpenPart(ZipArchive zip, string path) =>
        XmlReader.Create(
            zip.Entries.First(part => part.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase)).Open(),
            new() { CloseInput = true, CheckCharacters = false }
        );

    /// <summary>Walks the BIFF records, whose numbers and layout are those of [MS-XLS].</summary>
    private static Dictionary<CellAddress, string> InXls(InputFile file)
    {
        const int Formula = 0x0006,
            BoundSheet = 0x0085,
            BoolErr = 0x0205;
        using var stream = file.Open();
        using var storage = RootStorage.Open(stream);
        using var book = storage.OpenStream(
            storage.EnumerateEntries().First(entry => entry.Name.ToUpperInvariant() is "WORKBOOK" or "BOOK").Name
        );
        var bytes = new byte[Math.Min(book.Length, stream.Length)];
        book.ReadExactly(bytes);

        Dictionary<CellAddress, string> failed = [];
        List<int> worksheetStarts = [];
        for (int at = 0, sheet = -1; at + 4 <= bytes.Length; at += 4 + Word(bytes, at + 2))
        {
            sheet = worksheetStarts.IndexOf(at) is >= 0 and var starting ? starting : sheet;
            var data = bytes.AsSpan(at + 4, Math.Min(Word(bytes, at + 2), bytes.Length - at - 4));
            switch (Word(bytes, at))
            {
                case BoundSheet when data is [_, _, _, _, _, 0, ..]:
                    worksheetStarts.Add(BinaryPrimitives.ReadInt32LittleEndian(data));
                    break;
                case BoolErr when data is [_, _, _, _, _, _, _, 1, ..]:
                case Formula when data is [_, _, _, _, _, _, 2, _, _, _, _, _, 0xFF, 0xFF, ..]:
                    failed[new(sheet, Word(data, 0), Word(data, 2))] = "#ERROR";
                    break;
                default:
                    break;
            }
        }

        return failed;

        static int Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);
    }
}
