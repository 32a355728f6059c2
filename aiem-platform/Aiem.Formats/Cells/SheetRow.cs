namespace Aiem.Formats.Cells;

/// <param name="Number">From 1, as a spreadsheet shows it.</param>
/// <param name="Cells">Each is null, a double, a date, or trimmed text that is not empty.</param>
/// <param name="Width">How many cells the file gave it, counting empty ones at its end.</param>
public sealed record SheetRow(int Number, object?[] Cells, int Width)
{
    public object? this[int column] => column < Cells.Length ? Cells[column] : null;

    /// <summary>Null if the row is blank.</summary>
    public static SheetRow? From(int number, int width, Func<int, object?> cellAt)
    {
        var cells = new object?[width];
        for (var column = 0; column < width; column++)
        {
            cells[column] = cellAt(column) switch
            {
                string text => text.Trim().Trim('\uFEFF', '\u200B') is { Length: > 0 } trimmed ? trimmed : null,
                int whole => (double)whole,
                bool flag => flag ? "TRUE" : "FALSE",
                var other => other,
            };
        }

        var used = Array.FindLastIndex(cells, cell => cell is not null) + 1;
        if (used == 0)
        {
            return null;
        }

        return new(number, used == width ? cells : cells[..used], width);
    }

    public string? Text(int column) =>
        this[column] switch
        {
            DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss"),
            var other => other?.ToString(),
        };
}
