using Aiem.Input.Files;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Aiem.Formats.Cells;

/// <summary>Reads an .xlsx or .xls workbook into sheets.</summary>
internal static class ExcelSheets
{
    public static List<Sheet> Read(InputFile file)
    {
        using var stream = file.Open();
        InputLimits.CheckFileSize(stream.Length);
        // Taken first, since that registers the code pages which the library's configuration needs in order to exist.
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
            if (
                SheetRow.From(number, reader.FieldCount, column =>
                    failed.GetValueOrDefault(new(sheet, number - 1, column)) ?? reader.GetValue(column)
                ) is
                { } row
            )
            {
                rows.Add(row);
            }
        }

        return rows;
    }
}
