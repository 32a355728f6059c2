namespace Aiem.Formats.LinkRows;

/// <summary>Which end of a link a column is about, or none for a column of the whole link.</summary>
internal enum ColumnSide
{
    None,
    A,
    B,
}
