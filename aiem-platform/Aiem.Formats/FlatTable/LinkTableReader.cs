using Aiem.Formats.Cells;
using Aiem.Formats.LinkRows;
using Aiem.Formats.Studies;
using Aiem.Input.Problems;
using Aiem.Input.Text;

namespace Aiem.Formats.FlatTable;

/// <summary>Reads a flat table of links, from a CSV file or a workbook's sheet.</summary>
internal static class LinkTableReader
{
    public const int RowsSearched = 30;

    private const int MinKnownHeadings = 4;
    private const string IdPrefix = "L-";

    public static bool Recognizes(Sheet sheet) => HeadingOf(sheet.Rows) is not null;

    public static int KnownHeadings(SheetRow row) => row.Cells.Count(cell => cell is string text && TableHeading.Parse(text) is not null);

    public static void Read(Sheet sheet, StudyBuilder study, char? defaultDecimalMark = null)
    {
        var heading = HeadingOf(sheet.Rows)!;
        var problemsBefore = study.Log.ProblemCount;
        var placed = Place(sheet, heading, study.Log);
        RefuseMissingColumns(sheet, heading, new(placed), study.Log);
        if (study.Log.ProblemCount > problemsBefore)
        {
            return;
        }

        WarnOfUnknownColumns(sheet, heading, placed, study.Log);
        var conventions = new LinkConventions(
            LinkStatus.Proposed,
            UnsignedIsSouthWest: false,
            LinkSheet.DecimalMark(sheet, heading, placed) ?? defaultDecimalMark
        );
        LinkSheet.AddNoteColumns(sheet, heading, placed);

        // Numbering goes on from earlier tables, so that several without ids can be analysed together.
        var firstNumber = study.LastNumberAfter(IdPrefix) + 1L;
        LinkSheet.Read(
            sheet,
            heading,
            new(placed),
            conventions,
            index => $"{IdPrefix}{firstNumber + index}",
            patternsMustExist: false,
            study
        );
    }

    private static SheetRow? HeadingOf(IEnumerable<SheetRow> rows)
    {
        var best = rows.Take(RowsSearched).MaxBy(KnownHeadings);
        return best is not null && KnownHeadings(best) >= MinKnownHeadings ? best : null;
    }

    private static void WarnOfUnknownColumns(Sheet sheet, SheetRow heading, List<(LinkColumn Column, int Position)> placed, InputLog log)
    {
        var names = Enumerable
            .Range(0, heading.Cells.Length)
            .Except(placed.Select(place => place.Position))
            .Select(heading.Text)
            .OfType<string>()
            .Where(name => !LinkSheet.IsNoteHeading(name))
            .Select(PlainText.Quote)
            .ToArray();
        if (names.Length > 0)
        {
            log.Warn(sheet.Location, $"these columns take no part in the calculation, and were kept as notes: {string.Join(", ", names)}");
        }
    }

    private static List<(LinkColumn Column, int Position)> Place(Sheet sheet, SheetRow heading, InputLog log)
    {
        List<(LinkColumn Column, int Position)> placed = [];
        for (var position = 0; position < heading.Cells.Length; position++)
        {
            if (TableHeading.Parse(heading.Text(position)) is not var (column, problem))
            {
                RefuseUnknownCoordinate(sheet, heading, position, log);
                continue;
            }

            var twin = placed.FindIndex(place => place.Column.Field == column.Field && place.Column.End == column.End);
            if (twin >= 0)
            {
                problem ??= $"column {Sheet.ColumnLetters(placed[twin].Position)} holds the same quantity";
            }

            if (problem is not null)
            {
                log.Refuse(sheet.LocationOf(heading, position, $"heading {PlainText.Quote(column.Heading)}"), problem);
            }
            else
            {
                placed.Add((column, position));
            }
        }

        return placed;
    }

    /// <summary>As a note, a column of seconds or of hemispheres would leave the station somewhere else.</summary>
    private static void RefuseUnknownCoordinate(Sheet sheet, SheetRow heading, int position, InputLog log)
    {
        if (heading.Text(position) is { } text && !LinkSheet.IsNoteHeading(text) && TableHeading.MentionsCoordinate(text))
        {
            log.Refuse(
                sheet.LocationOf(heading, position, $"heading {PlainText.Quote(text)}"),
                "it seems to be part of a coordinate, but not which; head it like 'Lat A (sec)' or 'Lon B E/W', or put 'Note:' before it"
            );
        }
    }

    /// <summary>Both stations need their frequency and power columns, even if they stay empty: a misspelt one must not make every link one-way.</summary>
    private static void RefuseMissingColumns(Sheet sheet, SheetRow heading, LinkColumns columns, InputLog log)
    {
        LinkField[] required =
        [
            LinkField.Polarization,
            LinkField.Bandwidth,
            LinkField.Latitude,
            LinkField.Longitude,
            LinkField.Frequency,
            LinkField.Power,
            LinkField.Gain,
        ];
        foreach (var column in TableLayout.Columns.Where(column => required.Contains(column.Field)))
        {
            // A figure of the whole link may also be given at either end.
            var ends = column.End is ColumnSide.None ? Enum.GetValues<ColumnSide>() : [column.End];
            if (ends.All(end => columns.PositionOf(column.Field, end) is null))
            {
                log.Refuse(
                    new(column.Heading, $"{sheet.Location.Description}, row {heading.Number} (headings)"),
                    $"the column '{column.Heading}' is missing"
                );
            }
        }
    }
}
