using Aiem.Input.Problems;
using ClosedXML.Excel;

namespace Aiem.Formats.Excel;

/// <summary>Fills a worksheet from the top. Text is always stored as text, so it can never become a formula.</summary>
internal sealed class SheetWriter(XLWorkbook workbook, string name)
{
    private const int MaxColumnWidth = 60;
    private const int MaxTextLength = 32_767;

    private readonly IXLWorksheet sheet = AddSheet(workbook, name);
    private readonly List<int> widths = [];
    private int row;

    /// <summary>How many rows have been written.</summary>
    public int Rows => row;

    /// <summary>A line that may run over the columns beside it.</summary>
    public SheetWriter Line(string text, bool bold = false)
    {
        row++;
        Put(sheet.Cell(row, 1), text);
        sheet.Cell(row, 1).Style.Font.Bold = bold;
        return this;
    }

    public SheetWriter Skip()
    {
        row++;
        return this;
    }

    /// <param name="frozen">Whether it stays in view, with the rows above it, while the rest scrolls.</param>
    public SheetWriter Heading(IEnumerable<string?> headings, bool frozen = true)
    {
        Row([.. headings], XLColor.FromHtml("#DDE3EA"));
        sheet.Row(row).Style.Font.Bold = true;
        if (frozen)
        {
            sheet.SheetView.FreezeRows(row);
        }

        return this;
    }

    public SheetWriter Row(IReadOnlyList<object?> cells, XLColor? fill = null)
    {
        row++;
        if (row > XLHelper.MaxRowNumber)
        {
            throw new InputException("output", $"The sheet {name} needs more rows than a workbook can hold. Write CSV or JSON instead.");
        }

        widths.AddRange(Enumerable.Repeat(0, Math.Max(0, cells.Count - widths.Count)));
        foreach (var (column, value) in cells.Index())
        {
            if (value is not null)
            {
                Put(sheet.Cell(row, column + 1), value);
                widths[column] = Math.Max(widths[column], value.ToString()!.Length);
            }
        }

        if (fill is not null)
        {
            sheet.Range(row, 1, row, cells.Count).Style.Fill.BackgroundColor = fill;
        }

        return this;
    }

    /// <summary>Colours one cell of the last row.</summary>
    /// <param name="column">From 1.</param>
    public void Fill(int column, XLColor colour) => sheet.Cell(row, column).Style.Fill.BackgroundColor = colour;

    /// <summary>Sets widths by counting letters. Measuring them would need fonts that a server may not have.</summary>
    public void Finish()
    {
        foreach (var (column, letters) in widths.Index())
        {
            sheet.Column(column + 1).Width = Math.Clamp(letters + 3, 6, MaxColumnWidth);
        }
    }

    private static IXLWorksheet AddSheet(XLWorkbook workbook, string name)
    {
        if (workbook.Worksheets.Contains(name))
        {
            throw new InputException(
                "output",
                $"Two sheets would be named {name}, since a workbook ignores letter case. Write a study instead."
            );
        }

        return workbook.AddWorksheet(name);
    }

    private static void Put(IXLCell cell, object value) =>
        cell.Value = value switch
        {
            string { Length: >= MaxTextLength } text => text[..(MaxTextLength - 2)] + "…",
            // ClosedXML takes one leading apostrophe for Excel's "this is text" mark, and drops it.
            string text => text.StartsWith('\'') ? "'" + text : text,
            // ClosedXML writes 15 digits, and a number that needs more would not read back the same.
            double number when double.Parse($"{number:G15}") != number => $"{number}",
            _ => XLCellValue.FromObject(value),
        };
}
