using Aiem.Formats.Cells;
using Aiem.Formats.Studies;
using Aiem.Input.Text;

namespace Aiem.Formats.LinkRows;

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
        var linksAbove = sheet.Rows.TakeWhile(row => row.Number < heading.Number).Where(row => LooksLikeALink(row, columns));
        foreach (var row in linksAbove)
        {
            study.Log.Refuse(sheet.LocationOf(row, "above the headings"), "it looks like a link; move it under them");
        }

        var readers = study.Log.ReadEach(sheet.Rows.Where(row => row.Number > heading.Number).Index(), (row, log) =>
        {
            var reader = new LinkRowReader(sheet, row.Item, columns, conventions, idByOrder(row.Index), log);
            return (reader, reader.Read());
        });
        foreach (var (reader, link) in readers)
        {
            study.AddValidated(link, () => reader.LocationOf(LinkField.Id));
            if (patternsMustExist)
            {
                ExpectPattern(link.A, ColumnSide.A, reader, study);
                ExpectPattern(link.B, ColumnSide.B, reader, study);
            }
        }
    }

    /// <summary>The decimal mark that the numbers stored as text agree on, if they show one.</summary>
    public static char? DecimalMark(Sheet sheet, SheetRow heading, IEnumerable<(LinkColumn Column, int Position)> placed)
    {
        int[] positions = [.. placed.Where(place => !place.Column.Field.IsText).Select(place => place.Position)];
        var marks = sheet
            .Rows.Where(row => row.Number > heading.Number)
            .SelectMany(row => positions.Select(position => row[position] is string text ? NumberParser.DecimalMarkOf(text) : null))
            .OfType<char>()
            .Distinct()
            .Take(2)
            .ToArray();
        return marks.Length == 1 ? marks[0] : null;
    }

    /// <summary>Every column that is not yet placed and holds anything becomes a note, so that nothing is lost.</summary>
    public static void AddNoteColumns(Sheet sheet, SheetRow heading, List<(LinkColumn Column, int Position)> placed)
    {
        var taken = placed.Select(place => place.Position).ToHashSet();
        var paths = placed.Select(place => place.Column.Field.Path).ToHashSet();
        var width = sheet.Rows.Max(row => row.Cells.Length);
        foreach (var position in Enumerable.Range(0, width).Except(taken))
        {
            var name = heading.Text(position) ?? $"Column {Sheet.ColumnLetters(position)}";
            if (IsNoteHeading(name))
            {
                name = name[NotePrefix.Length..].TrimStart();
            }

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

    private static void ExpectPattern(Station station, ColumnSide end, LinkRowReader reader, StudyBuilder study)
    {
        if (station.Antenna.Pattern is { } pattern)
        {
            study.ExpectPattern(pattern, () => reader.LocationOf(LinkField.Pattern, end));
        }
    }

    /// <summary>Sorting a sheet can leave a link above its headings, where it would pass for a title.</summary>
    private static bool LooksLikeALink(SheetRow row, LinkColumns columns)
    {
        return HasLatitude(ColumnSide.A) && HasLatitude(ColumnSide.B) && row.Cells.Any(StartsLikeAPolarization);

        bool HasLatitude(ColumnSide end) =>
            columns.PositionOf(LinkField.Latitude, end) is { } at && row[at] is { } cell && AngleParser.Parse(cell) is not null;

        static bool StartsLikeAPolarization(object? cell) => cell is string text && AiemJson.Parse<Polarization>(text[..1]) is not null;
    }
}
