using Aiem.Input.Problems;

namespace Aiem.Formats.Cells;

/// <summary>A grid of cells with its blank rows left out: a workbook's sheet, or a CSV file.</summary>
/// <param name="Name">Null for a CSV file.</param>
public sealed record Sheet(string FileName, string? Name, IReadOnlyList<SheetRow> Rows)
{
    public Spot Spot => new(Name ?? "file", Name is null ? FileName : $"{FileName}, sheet {Name}");

    /// <param name="column">From 0.</param>
    /// <param name="about">What the cell holds, such as "link N-2, station A, power".</param>
    public Spot SpotOf(SheetRow row, int column, string about)
    {
        var cell = $"{ColumnLetters(column)}{row.Number}";
        return new(Name is null ? cell : $"{Name}!{cell}", $"{Spot.Description}, cell {cell} ({about})");
    }

    public Spot SpotOf(SheetRow row, string about) =>
        new($"{(Name is null ? "" : $"{Name}!")}{row.Number}:{row.Number}", $"{Spot.Description}, row {row.Number} ({about})");

    public static string ColumnLetters(int column) => (column < 26 ? "" : ColumnLetters(column / 26 - 1)) + (char)('A' + column % 26);
}
