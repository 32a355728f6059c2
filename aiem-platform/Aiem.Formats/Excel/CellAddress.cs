namespace Aiem.Formats.Excel;

/// <summary>A cell, with all three indexes from 0.</summary>
internal readonly record struct CellAddress(int Sheet, int Row, int Column);
