using System.Text.RegularExpressions;
using Aiem.Input.Problems;
using Aiem.Input.Text;

namespace Aiem.Formats.Cells;

/// <summary>A sheet of one heading row and then rows of numbers: a limit table, the channels, or a pattern's curve.</summary>
internal sealed partial class NumberTable
{
    private readonly Sheet sheet;
    private readonly NumberColumn[] columns;
    private readonly string subject;
    private readonly SheetRow[] rows;
    private readonly int[] positions;
    private readonly int[] guessed;
    private readonly bool hasSpareColumns;

    /// <param name="subject">What messages call the table.</param>
    public NumberTable(Sheet sheet, NumberColumn[] columns, string subject)
    {
        this.sheet = sheet;
        this.columns = columns;
        this.subject = subject;

        // A title has one cell and a heading several. A first row of numbers is data, and must not be lost as a heading.
        SheetRow[] body = [.. sheet.Rows.SkipWhile(row => row.Cells.Count(cell => cell is not null) == 1 && !HasNumber(row))];
        var heading = body is [var first, ..] && !HasNumber(first) ? first : null;
        rows = heading is null ? body : body[1..];

        var keys = heading?.Cells.Select((_, column) => Headings.Key(heading.Text(column))).ToArray() ?? [];
        int[] named = [.. columns.Select(column => Array.IndexOf(keys, Headings.Key(column.Heading)))];

        // Columns that are headed in the user's own words are taken in order.
        var numeric = rows.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(position => IsNumber(row[position])));
        Queue<int> others = new(numeric.Except(named).Order());
        positions =
        [
            .. columns.Select(
                (column, index) => named[index] < 0 && !column.Optional && others.TryDequeue(out var next) ? next : named[index]
            ),
        ];
        guessed = [.. Enumerable.Range(0, columns.Length).Where(index => positions[index] != named[index])];
        hasSpareColumns = others.Count > 0;
    }

    public bool IsEmpty => rows.Length == 0;

    /// <summary>A refused cell is NaN, and an empty one in an optional column is null.</summary>
    public List<double?[]> Read(InputLog log)
    {
        if (guessed.Length > 0 && hasSpareColumns)
        {
            var headings = string.Join(", ", columns.Where(column => !column.Optional).Select(column => $"'{column.Heading}'"));
            log.Refuse(SpotOf(""), $"it has more columns of numbers than it needs, and its headings do not say which are {headings}");
            return [.. rows.Select(_ => columns.Select(double? (_) => double.NaN).ToArray())];
        }

        if (guessed.Length > 0)
        {
            log.Warn(
                SpotOf(""),
                string.Join(
                    ", ",
                    guessed.Select(index => $"column {Sheet.ColumnLetters(positions[index])} was read as '{columns[index].Heading}'")
                )
            );
        }

        var absent = positions.Select(position => !IsEmpty && (position < 0 || rows.All(row => row[position] is null))).ToArray();
        foreach (var column in columns.Where((column, index) => absent[index] && !column.Optional))
        {
            log.Refuse(
                sheet.Spot with
                {
                    Description = $"{sheet.Spot.Description} ({subject}, {column.Name})",
                },
                $"the column '{column.Heading}' is missing"
            );
        }

        return [.. rows.Select((_, row) => columns.Select((_, column) => ReadCell(row, column)).ToArray())];

        double? ReadCell(int row, int column)
        {
            if (absent[column] || rows[row][positions[column]] is not { } cell)
            {
                if (columns[column].Optional)
                {
                    return null;
                }

                if (absent[column])
                {
                    return double.NaN;
                }

                return Refuse("it is empty");
            }

            var reading = CellNumbers.Read(cell, columns[column].MayBeThousands);
            return reading.Problem is null ? reading.Value : Refuse(reading.Problem);

            double Refuse(string cause)
            {
                log.Refuse(SpotOf(row, column), cause);
                return double.NaN;
            }
        }
    }

    public List<TRow> ReadRows<TRow>(InputLog log)
        where TRow : INumberRow<TRow> => Read(log).ConvertAll(row => TRow.From([.. row.Select(cell => cell!.Value)]));

    public Spot SpotOf(int row, int column) => sheet.SpotOf(rows[row], positions[column], $"{subject}, {columns[column].Name}");

    /// <summary>The cell that a path ending in <c>[row][column]</c> stands for, or else the sheet.</summary>
    public Spot SpotOf(string path) =>
        CellIndexes().Match(path) is { Success: true } match
            ? SpotOf(int.Parse(match.Groups[1].ValueSpan), int.Parse(match.Groups[2].ValueSpan))
            : sheet.Spot with
            {
                Description = $"{sheet.Spot.Description} ({subject})",
            };

    private static bool HasNumber(SheetRow row) => row.Cells.Any(IsNumber);

    private static bool IsNumber(object? cell) => cell is not null && CellNumbers.Read(cell).Problem is null;

    [GeneratedRegex(@"\[([0-9]+)\]\[([0-9]+)\]$")]
    private static partial Regex CellIndexes();
}
