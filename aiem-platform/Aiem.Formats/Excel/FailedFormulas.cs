using System.Buffers.Binary;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Aiem.Input.Files;
using OpenMcdf;

namespace Aiem.Formats.Excel;

/// <summary>
/// Finds the cells whose formula gave an error or was never calculated, with the text to show for each. ExcelDataReader reports
/// them as empty, and an empty frequency and power would quietly turn a transmitter off.
/// </summary>
internal static class FailedFormulas
{
    // The numbers of BIFF records, from [MS-XLS].
    private const int FormulaRecord = 0x0006;
    private const int BoundSheetRecord = 0x0085;
    private const int BoolErrRecord = 0x0205;

    public static Dictionary<CellAddress, string> In(InputFile file) =>
        file.ReadStart(2).AsSpan().SequenceEqual("PK"u8) ? InXlsx(file) : InXls(file);

    private static Dictionary<CellAddress, string> InXlsx(InputFile file)
    {
        using var zip = file.OpenZip(InputLimits.UnzippedWorkbookBytes);
        var targets = Elements(zip, "xl/_rels/workbook.xml.rels", "Relationship")
            .ToDictionary(relation => relation.Attribute("Id")!.Value, relation => relation.Attribute("Target")!.Value);
        Dictionary<CellAddress, string> failed = [];
        foreach (var (index, sheet) in Elements(zip, "xl/workbook.xml", "sheet").Index())
        {
            var relationId = sheet.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName is "id")?.Value ?? "";
            if (targets.TryGetValue(relationId, out var target))
            {
                using var part = OpenPart(zip, target.StartsWith('/') ? target[1..] : $"xl/{target}");
                ScanSheet(part, index, failed);
            }
        }

        return failed;
    }

    /// <summary>A formula (f) counts as failed until a value (v) or an inline string (is) follows it. The type e marks an error.</summary>
    private static void ScanSheet(XmlReader xml, int sheet, Dictionary<CellAddress, string> failed)
    {
        var row = -1;
        var column = -1;
        string? type = null;
        while (xml.Read())
        {
            if (xml.NodeType is not XmlNodeType.Element)
            {
                continue;
            }

            switch (xml.LocalName)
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
                case "v" or "is" when failed.ContainsKey(new(sheet, row, column)):
                    if (xml.LocalName is "is" || TextOf(xml).Length > 0)
                    {
                        failed.Remove(new(sheet, row, column));
                    }

                    break;
                default:
                    break;
            }
        }

        static string TextOf(XmlReader xml) => !xml.IsEmptyElement && xml.Read() ? xml.Value : "";

        // The low five bits of a letter are its place in the alphabet, in either case.
        static int ColumnOf(string cell) => cell.TakeWhile(char.IsAsciiLetter).Aggregate(0, (sum, letter) => 26 * sum + (letter & 31)) - 1;
    }

    private static IEnumerable<XElement> Elements(ZipArchive zip, string path, string name)
    {
        using var part = OpenPart(zip, path);
        return XDocument.Load(part).Descendants().Where(element => element.Name.LocalName == name);
    }

    private static XmlReader OpenPart(ZipArchive zip, string path)
    {
        var entry = zip.Entries.First(part => part.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase));
        return XmlReader.Create(entry.Open(), new() { CloseInput = true, CheckCharacters = false });
    }

    /// <summary>Walks the BIFF records. Each has two bytes of number, two of length, and then its data.</summary>
    private static Dictionary<CellAddress, string> InXls(InputFile file)
    {
        var bytes = ReadWorkbookStream(file);
        Dictionary<CellAddress, string> failed = [];
        List<int> worksheetStarts = [];
        var sheet = -1;
        for (var at = 0; at + 4 <= bytes.Length; at += 4 + Word(bytes, at + 2))
        {
            var startingSheet = worksheetStarts.IndexOf(at);
            if (startingSheet >= 0)
            {
                sheet = startingSheet;
            }

            var record = Word(bytes, at);
            var data = bytes.AsSpan(at + 4, Math.Min(Word(bytes, at + 2), bytes.Length - at - 4));
            if (IsWorksheetEntry(record, data))
            {
                worksheetStarts.Add(BinaryPrimitives.ReadInt32LittleEndian(data));
            }
            else if (IsErrorCell(record, data))
            {
                failed[new(sheet, Word(data, 0), Word(data, 2))] = "#ERROR";
            }
        }

        return failed;
    }

    private static byte[] ReadWorkbookStream(InputFile file)
    {
        using var stream = file.Open();
        using var storage = RootStorage.Open(stream);
        var name = storage.EnumerateEntries().First(entry => entry.Name.ToUpperInvariant() is "WORKBOOK" or "BOOK").Name;
        using var book = storage.OpenStream(name);
        var bytes = new byte[Math.Min(book.Length, stream.Length)];
        book.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>The sixth byte is the sheet's type, and 0 for a worksheet.</summary>
    private static bool IsWorksheetEntry(int record, ReadOnlySpan<byte> data) =>
        record == BoundSheetRecord && data.Length >= 6 && data[5] == 0;

    private static bool IsErrorCell(int record, ReadOnlySpan<byte> data) =>
        record switch
        {
            // A flag tells an error from a Boolean.
            BoolErrRecord => data.Length >= 8 && data[7] == 1,
            // A result that ends in 0xFFFF is no number, and its first byte is then 2 for an error.
            FormulaRecord => data.Length >= 14 && data[6] == 2 && Word(data, 12) == 0xFFFF,
            _ => false,
        };

    private static int Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);
}
