using Aiem.Formats.Studies;
using Aiem.Input.Text;

namespace Aiem.Formats.Cells;

/// <summary>Reads the rows under a link table's headings into a study.</summary>
internal static class LinkSheet
{
    /// <summary>Marks a heading as a note's, where its name alone would be taken for one of the table's own columns.</summary>
    private const string NotePrefix = "Note:";

    /// <param name="idByOrder">The id of a row that has none of its own, from its place among the rows, counted from 0.</param>
    /// <param name="patternsMustExist">Whether an unknown pattern is refused, rather than left not evaluated.</param>
    public static void Read(
        Sheet sheet,
        SheetRow heading,
        LinkColumns columns,
        LinkConventions conventions,
        Func<int, string> idByOrder,
        bool patternsMustExist,
        StudyBuilder study
    )
    {
        study.HasLinks = true;
        foreach (var row in sheet.Rows.TakeWhile(row => row.Number < heading.Number).Where(row => LooksLikeALink(row, columns)))
        {
            study.Log.Refuse(sheet.SpotOf(row, "above the headings"), "it looks like a link; move it under them");
        }

        var readers = study.Log.ReadEach(sheet.Rows.Where(row => row.Number > heading.Number).Index(), (row, log) =>
        {
            var reader = new LinkRow(sheet, row.Item, columns, conventions, idByOrder(row.Index), log);
            return (reader, reader.Read());
        });
        foreach (var (reader, link) in readers)
        {
            study.Add(link, () => reader.SpotOf(LinkField.Id));
            foreach (var (end, station) in new[] { (StationColumn.A, link.A), (StationColumn.B, link.B) })
            {
                if (patternsMustExist && station.Antenna.Pattern is { } pattern)
                {
                    study.ExpectPattern(pattern, () => reader.SpotOf(LinkField.Pattern, end));
                }
            }
        }
    }

    /// <summary>The decimal mark that the numbers stored as text agree on, if they show one.</summary>
    public static char? DecimalMark(Sheet sheet, SheetRow heading, IEnumerable<(LinkColumn Column, int Position)> placed)
    {
        int[] positions = [.. placed.Where(place => !place.Column.Field.IsText).Select(place => place.Position)];
        var marks = sheet
            .Rows.Where(row => row.Number > heading.Number)
            .SelectMany(row => positions.Select(position => row[position] is string text ? CellNumbers.DecimalMarkOf(text) : null))
            .OfType<char>()
            .Distinct();
        return marks.Take(2).ToArray() is [var only] ? only : null;
    }

    /// <summary>Every column that is not yet placed and holds anything becomes a note, so that nothing is lost.</summary>
    public static void AddNoteColumns(Sheet sheet, SheetRow heading, List<(LinkColumn Column, int Position)> placed)
    {
        var taken = placed.Select(place => place.Position).ToHashSet();
        var paths = placed.Select(place => place.Column.Field.Path).ToHashSet();
        foreach (var position in Enumerable.Range(0, sheet.Rows.Max(row => row.Cells.Length)).Except(taken))
        {
            var name = heading.Text(position) ?? $"Column {Sheet.ColumnLetters(position)}";
            name = IsNoteHeading(name) ? name[NotePrefix.Length..].TrimStart() : name;
            while (!paths.Add(LinkField.Note(name).Path))
            {
                name = $"{name} ({Sheet.ColumnLetters(position)})";
            }

            placed.Add((new(name, LinkField.Note(name)), position));
        }
    }

    /// <summary>A column for each name in the links' notes, headed so that it reads back as that note.</summary>
    public static IEnumerable<LinkColumn> NoteColumnsFor(IEnumerable<Link> links, Func<string, bool> isReserved) =>
        links
            .SelectMany(link => link.Notes?.Keys ?? [])
            .Distinct()
            .Order(StringComparer.Ordinal)
            .Select(name => new LinkColumn(isReserved(name) || IsNoteHeading(name) ? $"{NotePrefix} {name}" : name, LinkField.Note(name)));

    public static bool IsNoteHeading(string heading) => heading.StartsWith(NotePrefix, StringComparison.OrdinalIgnoreCase);

    /// <summary>Sorting a sheet can leave a link above its headings, where it would pass for a title.</summary>
    private static bool LooksLikeALink(SheetRow row, LinkColumns columns) =>
        new[] { StationColumn.A, StationColumn.B }.All(end =>
            columns.PositionOf(LinkField.Latitude, end) is { } at && row[at] is { } cell && CellAngles.Read(cell) is not null
        ) && row.Cells.Any(cell => cell is string text && AiemJson.Parse<Polarization>(text[..1]) is not null);
}
