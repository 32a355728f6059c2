using Aiem.Formats.Reading;
using Aiem.Formats.Studies;

namespace Aiem.Formats.FlatTable;

/// <summary>A table with a link to a row, in a CSV file or in any of a workbook's sheets.</summary>
internal sealed class FlatTableFormat : IFileFormat, ISheetFormat
{
    private const string Table = "table with headings like those that 'aiem template' writes";

    public string Description => $"a {Table}";

    public string AbsenceDescription => $"no {Table}";

    public bool HoldsLinks => true;

    public bool TryRead(PreviewedFile input, StudyBuilder study) => !input.IsBinary && CsvLinkTable.TryRead(input.File, study);

    public bool TryRead(Workbook workbook, StudyBuilder study)
    {
        var tables = workbook.Sheets.Where(LinkTableReader.Recognizes).ToList();
        foreach (var table in tables)
        {
            LinkTableReader.Read(table, study);
        }

        workbook.MarkRead(tables);
        return tables.Count > 0;
    }
}
