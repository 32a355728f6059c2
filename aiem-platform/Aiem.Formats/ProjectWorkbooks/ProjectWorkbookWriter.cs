using System.Text.Json;
using Aiem.Formats.Cells;
using Aiem.Formats.Excel;
using Aiem.Formats.LinkRows;
using Aiem.Formats.Patterns;
using ClosedXML.Excel;
using static Aiem.Formats.ProjectWorkbooks.ProjectLayout;

namespace Aiem.Formats.ProjectWorkbooks;

/// <summary>Writes a study as a project workbook that reads back unchanged. An empty study gives the blank template.</summary>
public static class ProjectWorkbookWriter
{
    private static readonly JsonSerializerOptions Indented = new(AiemJson.Options) { WriteIndented = true, NewLine = "\n" };

    public static void Write(Study study, Stream output)
    {
        using var workbook = new XLWorkbook();
        AddLinkSheets(workbook, study.Links);
        AddTable(workbook, FarFieldSheet, FarFieldColumns, study.Rules?.FarField?.Select(row => row.ToArray().Cast<object?>()));
        AddTable(workbook, SameTowerSheet, SameTowerColumns, study.Rules?.SameTower?.Select(row => row.ToArray().Cast<object?>()));
        AddTable(
            workbook,
            ChannelsSheet,
            study.Channels.Any(channel => channel.WidthMHz is not null) ? ChannelColumns : ChannelColumns[..2],
            study.Channels.Select(channel => new object?[] { channel.LowMHz, channel.HighMHz, channel.WidthMHz })
        );
        if (study.Rules?.Method is not AnalysisMethod.Classic && (study.Rules is not null || study.Links.Count > 0))
        {
            var sheet = new SheetWriter(workbook, RulesSheet);
            var json = JsonSerializer.Serialize(study.Rules ?? RuleSet.Default, Indented);
            foreach (var line in json.Split('\n'))
            {
                sheet.Line(line);
            }
        }

        PatternWorkbook.AddSheets(workbook, study.Patterns);
        WorkbookFile.Save(workbook, output);
    }

    internal static void AddLinkSheets(XLWorkbook workbook, IReadOnlyList<Link> links)
    {
        var existing = links.ToLookup(link => link.Status is LinkStatus.Licensed or LinkStatus.Retired);
        AddLinkSheet(workbook, ExistingLinksSheet[0], [.. existing[true]], "E-");
        AddLinkSheet(workbook, NewLinksSheet[0], [.. existing[false]], "N-");
    }

    private static void AddLinkSheet(XLWorkbook workbook, string name, Link[] links, string idPrefix)
    {
        LinkColumn[] own = [.. ProjectLayout.LinkColumns, .. OptionalLinkColumns];
        var ownKeys = own.Select(column => Headings.Key(column.Heading)).ToHashSet();
        LinkColumn[] columns =
        [
            .. ProjectLayout.LinkColumns,
            .. OptionalLinkColumns.Where(IsNeeded),
            .. LinkSheet
                .NoteColumnsFor(links, heading => ownKeys.Contains(Headings.Key(heading)))
                .ExceptBy(own.Select(column => column.Field.Path), column => column.Field.Path),
        ];

        var sheet = new SheetWriter(workbook, name)
            .Heading(columns.Select(column => column.Field == LinkField.Frequency ? $"Estación {column.End}" : null))
            .Heading(columns.Select(column => column.Heading));
        foreach (var link in links)
        {
            sheet.Row(CellsOf(link, columns));
        }

        sheet.Finish();

        bool IsNeeded(LinkColumn column)
        {
            if (column.Field == LinkField.Id)
            {
                return links.Index().Any(link => link.Item.Id != $"{idPrefix}{link.Index + 1}");
            }

            if (column.Field == LinkField.Status)
            {
                return links.Any(link => !link.IsActive);
            }

            return links.Any(link => column.ValueIn(link) is not null);
        }
    }

    private static object?[] CellsOf(Link link, LinkColumn[] columns)
    {
        var cells = Array.ConvertAll(columns, column => column.ValueIn(link));
        foreach (var (position, column) in columns.Index())
        {
            if (column.Field == LinkField.Latitude || column.Field == LinkField.Longitude)
            {
                // The columns of minutes and seconds follow that of the degrees.
                var hemispheres = column.Field == LinkField.Latitude ? "NS" : "EW";
                Coordinate((double)cells[position]!, hemispheres).CopyTo(cells, position);
            }
        }

        return cells;
    }

    /// <summary>Degrees, minutes and seconds where those give the very same number back, and decimal degrees otherwise.</summary>
    private static object?[] Coordinate(double angleDeg, string hemispheres)
    {
        var milliseconds = (long)Math.Round(Math.Abs(angleDeg) * 3_600_000);
        var degrees = (double)(milliseconds / 3_600_000);
        var minutes = (double)(milliseconds / 60_000 % 60);
        var seconds = milliseconds % 60_000 / 1000.0;
        var hemisphere = hemispheres[angleDeg > 0 ? 0 : 1];
        if (AngleParser.ToDegrees(degrees, minutes, seconds) != Math.Abs(angleDeg))
        {
            return [$"{Math.Abs(angleDeg)} {hemisphere}", null, null];
        }

        // In this layout a bare number lies south or west.
        return [angleDeg > 0 ? $"{degrees} {hemisphere}" : degrees, minutes, seconds];
    }

    private static void AddTable(XLWorkbook workbook, string name, NumberColumn[] columns, IEnumerable<IEnumerable<object?>>? rows)
    {
        var sheet = new SheetWriter(workbook, name).Heading(columns.Select(column => column.Heading));
        foreach (var row in rows ?? [])
        {
            sheet.Row([.. row]);
        }

        sheet.Finish();
    }
}
