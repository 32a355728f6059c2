using Aiem.Input.Problems;

namespace Aiem.Formats.Cells;

/// <summary>A grid of cells with its blank rows left out: a workbook's sheet, or a CSV file.</summary>
/// <param name="Name">Null for a CSV file.</param>
public sealed record Sheet(string FileName, string? Name, IReadOnlyList<SheetRow> Rows)
{
    public InputLocation Location => new(Name ?? "file", Name is null ? FileName : $"{FileName}, sheet {Name}");

    /// <param name="column">From 0.</param>
    /// <param name="about">What the cell holds, such as "link N-2, station A, power".</param>
    public InputLocation LocationOf(SheetRow row, int column, string about)
    {
        var cell = $"{ColumnLetters(column)}{row.Number}";
        return new(Qualified(cell), $"{Location.Description}, cell {cell} ({about})");
    }

    public InputLocation LocationOf(SheetRow row, string about) =>
        new(Qualified($"{row.Number}:{row.Number}"), $"{Location.Description}, row {row.Number} ({about})");

    public static string ColumnLetters(int column) => (column < 26 ? "" : ColumnLetters(column / 26 - 1)) + (char)('A' + column % 26);

    private string Qualified(string range) => Name is null ? range : $"{Name}!{range}";
}
