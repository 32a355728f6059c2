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
        var heading = body.Length > 0 && !HasNumber(body[0]) ? body[0] : null;
        rows = heading is null ? body : body[1..];

        var keys = heading?.Cells.Select((_, column) => Headings.Key(heading.Text(column))).ToArray() ?? [];
        int[] named = [.. columns.Select(column => Array.IndexOf(keys, Headings.Key(column.Heading)))];

        // Columns that are headed in the user's own words are taken in order.
        var numeric = rows.SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(position => IsNumber(row[position])));
        Queue<int> others = new(numeric.Except(named).Order());
        positions = [.. named];
        for (var index = 0; index < columns.Length; index++)
        {
            if (named[index] < 0 && !columns[index].Optional && others.TryDequeue(out var next))
            {
                positions[index] = next;
            }
        }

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
            log.Refuse(LocationOf(""), $"it has more columns of numbers than it needs, and its headings do not say which are {headings}");
            return [.. rows.Select(_ => columns.Select(double? (_) => double.NaN).ToArray())];
        }

        if (guessed.Length > 0)
        {
            var guesses = guessed.Select(index => $"column {Sheet.ColumnLetters(positions[index])} was read as '{columns[index].Heading}'");
            log.Warn(LocationOf(""), string.Join(", ", guesses));
        }

        var absent = positions.Select(position => !IsEmpty && (position < 0 || rows.All(row => row[position] is null))).ToArray();
        foreach (var (index, column) in columns.Index())
        {
            if (absent[index] && !column.Optional)
            {
                log.Refuse(SheetLocation($"{subject}, {column.Name}"), $"the column '{column.Heading}' is missing");
            }
        }

        List<double?[]> values = new(rows.Length);
        for (var row = 0; row < rows.Length; row++)
        {
            var cells = new double?[columns.Length];
            for (var column = 0; column < columns.Length; column++)
            {
                if (!absent[column])
                {
                    cells[column] = ReadCell(row, column, log);
                }
                else if (!columns[column].Optional)
                {
                    cells[column] = double.NaN;
                }
            }

            values.Add(cells);
        }

        return values;
    }

    public List<TRow> ReadRows<TRow>(InputLog log)
        where TRow : INumberRow<TRow> => Read(log).ConvertAll(row => TRow.From([.. row.Select(cell => cell!.Value)]));

    public InputLocation LocationOf(int row, int column) =>
        sheet.LocationOf(rows[row], positions[column], $"{subject}, {columns[column].Name}");

    /// <summary>The cell that a path ending in <c>[row][column]</c> stands for, or else the sheet.</summary>
    public InputLocation LocationOf(string path)
    {
        var match = CellIndexes().Match(path);
        if (!match.Success)
        {
            return SheetLocation(subject);
        }

        return LocationOf(int.Parse(match.Groups[1].ValueSpan), int.Parse(match.Groups[2].ValueSpan));
    }

    private InputLocation SheetLocation(string about) => sheet.Location with { Description = $"{sheet.Location.Description} ({about})" };

    private double? ReadCell(int row, int column, InputLog log)
    {
        var cell = rows[row][positions[column]];
        if (cell is null && columns[column].Optional)
        {
            return null;
        }

        var parsed = cell is null ? ParsedNumber.Refused("it is empty") : NumberParser.Parse(cell, columns[column].MayBeThousands);
        if (parsed.Problem is not null)
        {
            log.Refuse(LocationOf(row, column), parsed.Problem);
        }

        return parsed.Value;
    }

    private static bool HasNumber(SheetRow row) => row.Cells.Any(IsNumber);

    private static bool IsNumber(object? cell) => cell is not null && NumberParser.Parse(cell).Problem is null;

    [GeneratedRegex(@"\[([0-9]+)\]\[([0-9]+)\]$")]
    private static partial Regex CellIndexes();
}
