using Aiem.Formats.Csv;
using Aiem.Formats.LinkRows;

namespace Aiem.Formats.FlatTable;

/// <summary>Writes links as a flat table in CSV that reads back unchanged. With no links, that is the blank template.</summary>
public static class LinkTableWriter
{
    public static void Write(IReadOnlyList<Link> links, Stream output)
    {
        var unused = TableLayout.OptionalColumns.Where(column => links.All(link => column.ValueIn(link) is null));
        LinkColumn[] columns = [.. TableLayout.Columns.Except(unused), .. LinkSheet.NoteColumnsFor(links, isReserved: _ => true)];
        using var csv = new SafeCsvWriter(output);
        csv.Row(columns.Select(column => column.Heading));
        foreach (var link in links)
        {
            csv.Row(columns.Select(column => column.ValueIn(link)));
        }
    }
}
