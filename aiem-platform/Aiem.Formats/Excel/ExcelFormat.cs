using System.IO.Compression;
using Aiem.Formats.Cells;
using Aiem.Formats.Reading;
using Aiem.Input.Files;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Aiem.Formats.Excel;

/// <summary>Excel's .xlsx and .xls workbooks.</summary>
internal sealed class ExcelFormat : IWorkbookFormat
{
    /// <summary>Of a compound file, the container of an .xls workbook.</summary>
    private static ReadOnlySpan<byte> XlsSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public string Description => "a workbook";

    public string ArchiveDescription => "Excel workbook";

    public bool Recognizes(PreviewedFile input) => input.Start.AsSpan().StartsWith(XlsSignature);

    public bool Recognizes(ZipArchive zip) =>
        zip.Entries.Any(part => part.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase));

    public List<Sheet> ReadSheets(InputFile file)
    {
        using var stream = file.Open();
        InputLimits.CheckFileSize(stream.Length);

        // Asked for first, since that registers the code pages, without which the library's configuration cannot be constructed.
        var codePage = TextEncodings.Windows1252;
        try
        {
            using var reader = ExcelReaderFactory.CreateReader(stream, new() { FallbackEncoding = codePage });
            var failed = FailedFormulas.In(file);
            List<Sheet> sheets = [];
            var cells = 0L;
            do
            {
                cells += (long)reader.RowCount * reader.FieldCount;
                InputLimits.CheckTableSize(reader.RowCount, cells);
                sheets.Add(new(file.Name, reader.Name?.Trim() ?? "", ReadRows(reader, sheets.Count, failed)));
            } while (reader.NextResult());
            return sheets;
        }
        catch (InvalidPasswordException error)
        {
            throw new UnreadableFileException("the workbook is protected by a password; save a copy without one", error);
        }
        catch (Exception error) when (error is not UnreadableFileException)
        {
            // On a damaged file the library throws whatever its parser runs into.
            throw new UnreadableFileException("the workbook is damaged, or is not an Excel workbook", error);
        }
    }

    private static List<SheetRow> ReadRows(IExcelDataReader reader, int sheet, Dictionary<CellAddress, string> failed)
    {
        List<SheetRow> rows = [];
        for (var number = 1; reader.Read(); number++)
        {
            var row = SheetRow.From(number, reader.FieldCount, column =>
                failed.GetValueOrDefault(new(sheet, number - 1, column)) ?? reader.GetValue(column)
            );
            if (row is not null)
            {
                rows.Add(row);
            }
        }

        return rows;
    }
}
